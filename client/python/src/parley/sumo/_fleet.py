"""The run in which Parley drives."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass

import parley
from parley.sumo._car import Car
from parley.sumo._clock import Clock
from parley.sumo._course import Course
from parley.sumo._errors import InputError
from parley.sumo._judge import Collisions, Marshal, Result
from parley.sumo._lane_choice import choose_lanes
from parley.sumo._network import Network
from parley.sumo._pilot import Pilot
from parley.sumo._puppet import Puppet
from parley.sumo._signals import Signals
from parley.sumo._simulator import Sumo
from parley.sumo._trace import trace
from parley.sumo._traffic import Traffic
from parley.sumo._trips import Trip

_MOST_THREADS = 64


@dataclass(frozen=True)
class Settings:
    budget: float
    timeout: float
    traced: str | None


class Fleet:
    def __init__(
        self,
        sumo: Sumo,
        network: Network,
        client: parley.Client,
        trips: Sequence[Trip],
        settings: Settings,
    ) -> None:
        self.results = [Result(trip) for trip in trips]
        self.collisions = Collisions()
        self.most_at_once = self.plans = self.converged = 0
        self._sumo = sumo
        self._network = network
        self._client = client
        self._settings = settings
        self._signals = Signals(sumo)
        self._traffic = Traffic(sumo, network, self._signals)
        self._waiting = {result.trip.id: result for result in self.results}
        self._driving: dict[str, tuple[Pilot, Puppet, Marshal]] = {}
        self._threads = ThreadPoolExecutor(_MOST_THREADS, "parley-sumo")

    def run(self, clock: Clock, report: Callable[[float, int, int], None]) -> None:
        """`report` gets the time, and how many trips have ended of how many."""
        try:
            while self._waiting or self._driving:
                now = self._step()
                clock.tick(bool(self._driving))
                trips = len(self.results)
                report(now, trips - len(self._waiting) - len(self._driving), trips)
        finally:
            # If this is a failure, closing the client ends the calls that still wait.
            self._threads.shutdown(wait=not self._driving)

    def _step(self) -> float:
        simulation = self._sumo.simulation
        self._sumo.simulationStep()
        now: float = simulation.getTime()
        departed = [name for name in simulation.getDepartedIDList() if name in self._waiting]
        if departed or self._driving:
            self._signals.update(now)
            self._traffic.update()
            self.collisions.update(self._sumo, now, self._driving)
            self._judge(now)
            for name in departed:
                self._take_over(self._waiting.pop(name), now)
            self._drive(now)
        for name, result in list(self._waiting.items()):
            if now > result.trip.departure + self._settings.timeout:
                del self._waiting[name]
        return now

    def _judge(self, now: float) -> None:
        simulation = self._sumo.simulation
        teleported, gone = simulation.getStartingTeleportIDList(), simulation.getArrivedIDList()
        for name, (pilot, puppet, marshal) in list(self._driving.items()):
            result, place = marshal.result, self._traffic.place(name)
            assert result.departure is not None
            if name in teleported:
                result.outcome = "teleported"
            elif name in gone or place is None:
                result.outcome = "arrived" if name in gone and marshal.on_last_edge else "removed"
            else:
                marshal.follow(now, place, self._signals)
                if marshal.has_arrived(place):
                    result.outcome = "arrived"
                elif now - result.departure > self._settings.timeout:
                    result.outcome = "timed out"
                else:
                    continue
            result.seconds = now - result.departure
            del self._driving[name]
            self._threads.submit(pilot.close)
            if name not in gone:
                puppet.remove()

    def _take_over(self, result: Result, now: float) -> None:
        name = result.trip.id
        place = self._traffic.place(name)
        if place is None:
            result.outcome = "removed"
            return
        car = Car.read(self._sumo, name)
        names = result.trip.route
        with suppress(ValueError):
            names = names[names.index(place.lane.edge.id):]
        route = [self._network.edges[edge] for edge in names]
        legs = choose_lanes(route, place.lane, place.position, car.vehicle_class)
        if legs is None or route[0] is not place.lane.edge:
            raise InputError(f"vehicle {name!r} cannot repeat its trip from lane {place.lane.id}")
        puppet = Puppet(self._sumo, car, legs, place)
        course = Course(legs, place.position, car, self._network.outward)
        state = self._traffic.state(name)
        pilot = Pilot(self._client, car, course, state, name == self._settings.traced)
        result.departure = now
        self._driving[name] = pilot, puppet, Marshal(result, route, place.lane)

    def _drive(self, now: float) -> None:
        self.most_at_once = max(self.most_at_once, len(self._driving))
        answers = []
        for pilot, puppet, _ in self._driving.values():
            pilot.observe(self._traffic, self._signals)
            state = pilot.state
            answer = self._threads.submit(pilot.drive, now, self._settings.budget)
            answers.append((pilot, puppet, state, answer))
        for pilot, puppet, state, answer in answers:
            plan, place = answer.result(), self._traffic.place(pilot.car.id)
            assert place is not None
            self.plans += 1
            self.converged += plan.converged
            if pilot.car.id == self._settings.traced:
                trace(now, pilot, state, place, plan)
            puppet.move(place, pilot.state)
