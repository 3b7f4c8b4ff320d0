"""The verdict on each trip, from SUMO's own state and never from a plan."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, field

from parley.sumo._network import Edge, Lane, Link
from parley.sumo._signals import RED, Signals
from parley.sumo._simulator import Sumo
from parley.sumo._traffic import Place
from parley.sumo._trips import Trip


@dataclass
class Result:
    trip: Trip
    # "arrived", "timed out", "teleported", "removed" or "never departed".
    outcome: str = "never departed"
    departure: float | None = None
    seconds: float | None = None
    # When it ran each.
    red_lights: list[float] = field(default_factory=list)


@dataclass
class Collision:
    time: float
    collider: str
    victim: str
    kind: str
    lane: str
    caused: bool


class Collisions:
    """Those that involve a Parley vehicle. SUMO repeats one for as long as the two overlap."""

    def __init__(self) -> None:
        self._by_pair: dict[frozenset[str], Collision] = {}

    def all(self) -> list[Collision]:
        return list(self._by_pair.values())

    def update(self, sumo: Sumo, now: float, ours: Container[str]) -> None:
        for each in sumo.simulation.getCollisions():
            caused = each.collider in ours
            if caused or each.victim in ours:
                pair = frozenset((each.collider, each.victim))
                first = self._by_pair.get(pair)
                # In a junction, SUMO may name each of the two as the collider.
                if first is None or (caused and first.time == now):
                    self._by_pair[pair] = Collision(
                        now, each.collider, each.victim, each.type, each.lane, caused
                    )


class Marshal:
    """Follows one vehicle along its route, by the lanes that SUMO finds it on."""

    def __init__(self, result: Result, route: Sequence[Edge], lane: Lane) -> None:
        self.result = result
        self._route = route
        self._lane = lane
        # How many junctions it has entered.
        self._entered = 0

    @property
    def on_last_edge(self) -> bool:
        return self._entered == len(self._route) - 1

    def follow(self, now: float, place: Place, signals: Signals) -> None:
        within = place.lane.part_of
        edge = within.to.edge if within else place.lane.edge
        if edge not in self._route[self._entered:]:
            return
        # A step may pass over the whole of a short edge.
        for _ in range(self._route[self._entered:].index(edge)):
            origin, onward = self._route[self._entered:self._entered + 2]
            link = within if within and onward is edge else self._link(origin, onward)
            if link and signals.state(link) in RED:
                self.result.red_lights.append(now)
            self._entered += 1
        self._lane = place.lane

    def has_arrived(self, place: Place) -> bool:
        """SUMO lets no vehicle arrive while it is placed, so it ends where SUMO's driver did."""
        end = place.lane.length - 0.1
        if self.result.trip.end is not None:
            end = min(end, self.result.trip.end)
        return self.on_last_edge and place.lane.edge is self._route[-1] and place.position >= end

    def _link(self, origin: Edge, onward: Edge) -> Link | None:
        links = [link for lane in origin.lanes for link in lane.links if link.to.edge is onward]
        links.sort(key=lambda link: abs(link.origin.index - self._lane.index))
        return links[0] if links else None
