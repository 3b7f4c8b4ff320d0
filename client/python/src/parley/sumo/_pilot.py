"""One vehicle's session. It describes the road, and the server decides."""

import parley
from parley.sumo._car import SAFETY_MARGIN, Car, State
from parley.sumo._course import Course, Passage
from parley.sumo._signals import Halt, Signals
from parley.sumo._simulator import STEP
from parley.sumo._traffic import Outlook, Traffic
from parley.v1.game_pb2 import Game, Player, SafetyMargin
from parley.v1.planner_pb2 import Edit, PlanFilter, Sighting

_STEPS = 20
_DT = 0.2
_BEHIND = 30.0
# The road is known at least this far ahead, and for this long at the vehicle's speed.
_AHEAD = 110.0
_AHEAD_SECONDS = 7.0
_WINDOW_FACTOR = 2.5
# Steering is weighed anew once the speed has changed by this factor, above the least.
_SPEED_BAND = 1.6
_LEAST_SPEED = 6.0


class Pilot:
    """`observe` reads SUMO, in its thread. `drive` may then run in any."""

    def __init__(
        self, client: parley.Client, car: Car, course: Course, state: State, whole_plans: bool
    ) -> None:
        self.car = car
        self.state = state
        self.progress = course.start
        self.sightings: list[Sighting] = []
        self.halts: dict[Passage, Halt] = {}
        self._client = client
        self._course = course
        self._filter = None if whole_plans else PlanFilter(players=[car.id], controls_only=True)
        self._session: parley.Session | None = None
        self._unsent: Player | None = None
        self._window_end = 0.0
        self._weighed_at = _LEAST_SPEED

    def observe(self, traffic: Traffic, signals: Signals) -> None:
        course, state = self._course, self.state
        self.progress = here = course.locate(state.x, state.y, self.progress)
        front, back = here + self.car.length / 2, here - self.car.length / 2
        sight = max(_AHEAD, _AHEAD_SECONDS * state.speed)
        near = [each for each in course.passages if each.end > back and each.start < here + sight]
        links = {each.link.junction: (each.link, front > each.start) for each in reversed(near)}
        junctions = course.junctions(here - _BEHIND, here + sight)
        self.sightings = traffic.sightings(Outlook(self.car.id, state, junctions, links))

        ahead = [each for each in near if each.start >= front]
        halts = {each: halt for each in ahead if (halt := signals.halt(each.link))}
        speed = max(state.speed, _LEAST_SPEED)
        # An edit makes the server build its problem again, so a line that is passed needs none.
        if (
            halts != {each: halt for each, halt in self.halts.items() if each.start >= front}
            or self._window_end < min(here + sight, course.length)
            or not 1 / _SPEED_BAND < speed / self._weighed_at < _SPEED_BAND
        ):
            self.halts, self._weighed_at = halts, speed
            self._window_end = here + _WINDOW_FACTOR * sight
            self._unsent = player = self.car.player(speed)
            window = course.describe(player, here - _BEHIND, self._window_end)
            player.cost.route.stop_lines.extend(
                halt.line(each.link, window.distance(each.start)) for each, halt in halts.items()
            )

    def drive(self, now: float, budget: float) -> parley.Plan:
        """Asks for a plan, and applies its control for one step."""
        name, player, self._unsent = self.car.id, self._unsent, None
        if self._session is None:
            assert player is not None
            self._session, player = self._open(player), None
        plan = self._session.replan(
            now,
            {name: self.state},
            budget=budget,
            edit=Edit(put_players=[player]) if player else None,
            sightings=self.sightings,
        )
        steering, acceleration = plan.control[name].tolist()
        self.state = self.car.advance(self.state, steering, acceleration, STEP)
        return plan

    def close(self) -> None:
        if self._session:
            self._session.close()

    def _open(self, player: Player) -> parley.Session:
        player.state.extend(self.state)
        margin = SafetyMargin(distance=SAFETY_MARGIN)
        game = Game(name=self.car.id, steps=_STEPS, dt=_DT, players=[player], safety_margin=margin)
        game.clearance_between_steps = True
        return self._client.open(game, plan_filter=self._filter)
