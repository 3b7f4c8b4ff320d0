"""Traffic lights and signs, as stop lines and right of way."""

from typing import Any, NamedTuple

from parley.sumo._network import Link
from parley.sumo._simulator import Sumo, constants
from parley.v1 import game_pb2
from parley.v1.game_pb2 import RightOfWay, StopLine

# SUMO's letters for the state of a link. `u` is red and yellow together.
RED = "ru"
_YELLOW = "yY"
_GREEN = "gG"
_STOP_SIGN = "sw"

_FIXED_TIME = 0
_STOP_SECONDS = 0.5
# A light with no yellow gives this much warning, as its broadcast would.
_WARNING_SECONDS = 3.0
# A line closes this early, so that a plan between its steps is not late.
_SPARE_SECONDS = 0.3


class Halt(NamedTuple):
    """Why a link may not be entered freely. With neither field, it is closed."""

    closes_at: float | None = None
    wait_seconds: float | None = None

    def line(self, link: Link, distance: float) -> StopLine:
        return StopLine(
            name=link.origin.id,
            distance=distance,
            closes_at=self.closes_at,
            wait_seconds=self.wait_seconds,
        )


class Signals:
    def __init__(self, sumo: Sumo) -> None:
        self._lights = sumo.trafficlight
        names = constants()
        self._variables = (
            names.TL_RED_YELLOW_GREEN_STATE,
            names.TL_CURRENT_PROGRAM,
            names.TL_CURRENT_PHASE,
            names.TL_NEXT_SWITCH,
        )
        for light in self._lights.getIDList():
            self._lights.subscribe(light, self._variables)
        self._programs: dict[tuple[str, str], Any] = {}
        self._now = 0.0
        self._states: dict[str, dict[int, Any]] = {}
        self._halts: dict[Link, Halt | None] = {}

    def update(self, now: float) -> None:
        self._now = now
        self._states = self._lights.getAllSubscriptionResults()
        self._halts = {}

    def state(self, link: Link) -> str:
        """The letter that held during the last step."""
        if link.signal is None or link.signal[0] not in self._states:
            return link.state
        light, place = link.signal
        return str(self._states[light][self._variables[0]][place])

    def halt(self, link: Link) -> Halt | None:
        if link not in self._halts:
            self._halts[link] = self._halt(link)
        return self._halts[link]

    def right_of_way(
        self, ours: Link, theirs: Link, we_entered: bool, they_set_off: bool
    ) -> RightOfWay:
        """For two links that meet. Nobody is trusted to yield once past its waiting place."""
        our_state, their_state = self.state(ours), self.state(theirs)
        if "Z" in (our_state, their_state):
            return game_pb2.RIGHT_OF_WAY_UNSPECIFIED  # At a zip merge they take turns.
        if our_state in RED and their_state in _GREEN:
            # Whoever is caught in the junction by the change has to clear it.
            return game_pb2.RIGHT_OF_WAY_UNSPECIFIED if we_entered else game_pb2.RIGHT_OF_WAY_THEIRS
        # A capital letter is a link with priority.
        we_yield = ours.yields_to(theirs) and not our_state.isupper()
        they_yield = theirs.yields_to(ours) and not their_state.isupper()
        if their_state in RED and our_state in _GREEN:
            we_yield, they_yield = False, True
        if we_yield and not they_yield:
            return game_pb2.RIGHT_OF_WAY_THEIRS
        if they_yield and not we_yield and not they_set_off:
            return game_pb2.RIGHT_OF_WAY_OURS
        return game_pb2.RIGHT_OF_WAY_UNSPECIFIED

    def _halt(self, link: Link) -> Halt | None:
        state = self.state(link)
        if state in RED:
            return Halt()
        if state in _STOP_SIGN:
            return Halt(wait_seconds=_STOP_SECONDS)
        if link.signal and state in _YELLOW + _GREEN:
            red_at = self._red_at(*link.signal)
            if red_at is not None:
                return Halt(closes_at=red_at - _SPARE_SECONDS)
        return None

    def _red_at(self, light: str, place: int) -> float | None:
        """When a light turns red, if it is yellow, or else if that is certain to be soon."""
        state, name, phase, switch = (self._states[light][each] for each in self._variables)
        green = state[place] in _GREEN
        if green and switch > self._now + _WARNING_SECONDS:
            return None
        if (light, name) not in self._programs:
            for program in self._lights.getAllProgramLogics(light):
                phases = [(each.state, each.duration) for each in program.phases]
                self._programs[light, program.programID] = program.type, phases
        kind, phases = self._programs.setdefault((light, name), (None, []))
        if kind != _FIXED_TIME:
            return None if green else float(switch)
        for letters, duration in phases[phase + 1:] + phases[:phase]:
            if letters[place] not in _YELLOW:
                soon = not green or switch <= self._now + _WARNING_SECONDS
                return float(switch) if soon and letters[place] in RED else None
            switch += duration
        return None
