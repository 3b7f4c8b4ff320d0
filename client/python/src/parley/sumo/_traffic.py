"""What a vehicle sees of the others."""

from collections.abc import Mapping, Set
from typing import Any, NamedTuple

import numpy as np

from parley.sumo._car import State
from parley.sumo._network import Lane, Link, Network
from parley.sumo._signals import Signals
from parley.sumo._simulator import Sumo, constants
from parley.sumo._ways import Way, Ways
from parley.v1.game_pb2 import RIGHT_OF_WAY_UNSPECIFIED, Intent, RightOfWay
from parley.v1.planner_pb2 import Sighting

# Someone is seen who is this near now, or will be within these seconds.
_RANGE = 45.0
_RANGE_SECONDS = 4.0
_MOST_VEHICLES = 24
_MOST_PERSONS = 24
# This far off the middle of its lane, a vehicle may be changing lanes.
_ASTRAY = 0.3


class Outlook(NamedTuple):
    """Where a vehicle is on the map."""

    name: str
    state: State
    # Those of the road just behind it and ahead of it.
    junctions: Set[str]
    # By junction, its link and whether it has entered that.
    links: Mapping[str, tuple[Link, bool]]


class Place(NamedTuple):
    lane: Lane
    position: float


class _Stranger:
    """One vehicle at one step. All who see it with the same right of way share a message."""

    def __init__(self, body: Sighting, lane: Lane, ways: list[Way], beside: Way | None) -> None:
        self._body = body
        self._lane = lane
        self._beside = beside
        self._ways = [*ways, beside] if beside else ways
        self._sightings: dict[tuple[RightOfWay, ...], Sighting] = {}

    def shares_road(self, junctions: Set[str]) -> bool:
        return any(not way.junctions.isdisjoint(junctions) for way in self._ways)

    def sighting(self, outlook: Outlook, signals: Signals) -> Sighting:
        rights = tuple([self._right_of_way(way, outlook, signals) for way in self._ways])
        if rights not in self._sightings:
            sighting = self._sightings[rights] = Sighting()
            sighting.CopyFrom(self._body)
            intents: list[Intent] = [
                way.intent(tuple([signals.halt(link) for link, _ in way.ahead]), right)
                for way, right in zip(self._ways, rights)
            ]
            sighting.intents.extend(intents)
            if self._beside:
                sighting.intents[-1].name = "lane change"
        return self._sightings[rights]

    def _right_of_way(self, way: Way, outlook: Outlook, signals: Signals) -> RightOfWay:
        for theirs in way.links:
            if theirs.junction in outlook.links:
                ours, entered = outlook.links[theirs.junction]
                if ours.meets(theirs):
                    set_off = bool(theirs.via) and self._lane is theirs.via[-1]
                    return signals.right_of_way(ours, theirs, entered, set_off)
        return RIGHT_OF_WAY_UNSPECIFIED


class _Crowd:
    """All the vehicles, or all the persons, by subscription."""

    def __init__(self, domain: Any, more: tuple[int, ...], prefix: str) -> None:
        names = constants()
        self._domain = domain
        self._prefix = prefix
        self._motion = (names.VAR_POSITION, names.VAR_ANGLE, names.VAR_SPEED)
        self._variables = (*self._motion, *more)
        self._sizes: dict[str, tuple[float, float]] = {}
        self.values: dict[str, dict[int, Any]] = {}
        self._names: list[str] = []
        self._rows = np.zeros((0, 4))

    def update(self) -> None:
        domain = self._domain
        present = domain.getIDList()
        known = self._sizes
        self._sizes = {name: known.get(name) or self._meet(name) for name in present}
        self.values = domain.getAllSubscriptionResults()
        self._names = [name for name in present if name in self.values]
        position, angle, speed = self._motion
        values = map(self.values.__getitem__, self._names)
        rows = np.array([(*each[position], each[angle], each[speed]) for each in values])
        x, y, degrees, speeds = rows.reshape(-1, 4).T
        angles = np.radians(degrees)
        self._rows = np.array([x, y, speeds * np.sin(angles), speeds * np.cos(angles)])

    def near(self, state: State) -> list[str]:
        """Those in range, first those who are or could soon be the nearest."""
        x, y, vx, vy = self._rows
        dx, dy = x - state.x, y - state.y
        gaps = np.hypot(dx, dy) + 1e-9
        ours = state.speed * (dx * np.cos(state.heading) + dy * np.sin(state.heading)) / gaps
        theirs = -(dx * vx + dy * vy) / gaps
        # Whoever is ahead may stop, so its speed away from us does not count.
        closing = np.maximum(np.maximum(ours, ours + theirs), 0)
        found = np.flatnonzero(gaps - _RANGE_SECONDS * closing < _RANGE)
        order = (gaps / (1 + closing / 10))[found].argsort()
        return [self._names[row] for row in found[order].tolist()]

    def state(self, name: str) -> State:
        position, angle, speed = (self.values[name][each] for each in self._motion)
        return State.from_sumo(position, angle, speed, self._sizes[name][0])

    def body(self, name: str) -> Sighting:
        x, y, heading, speed = self.state(name)
        length, width = self._sizes[name]
        name = self._prefix + name
        return Sighting(id=name, x=x, y=y, heading=heading, speed=speed, length=length, width=width)

    def _meet(self, name: str) -> tuple[float, float]:
        self._domain.subscribe(name, self._variables)
        return self._domain.getLength(name), self._domain.getWidth(name)


class Traffic:
    def __init__(self, sumo: Sumo, network: Network, signals: Signals) -> None:
        names = constants()
        self._network = network
        self._signals = signals
        self._lane, self._position = names.VAR_LANE_ID, names.VAR_LANEPOSITION
        self._offset, self._class = names.VAR_LANEPOSITION_LAT, names.VAR_VEHICLECLASS
        self._ride = names.VAR_VEHICLE
        more = (self._lane, self._position, self._offset, self._class)
        self._vehicles = _Crowd(sumo.vehicle, more, "")
        # A person may have a vehicle's id, and no id of SUMO's has a space.
        self._persons = _Crowd(sumo.person, (self._ride,), "person ")
        self._ways = Ways()
        self._strangers: dict[str, _Stranger | None] = {}

    def update(self) -> None:
        self._vehicles.update()
        self._persons.update()
        self._strangers = {}

    def state(self, name: str) -> State:
        return self._vehicles.state(name)

    def place(self, name: str) -> Place | None:
        """Where SUMO has a vehicle's front. None if it is off the road, or has gone."""
        values = self._vehicles.values.get(name)
        lane = self._network.lanes.get(values[self._lane]) if values else None
        return Place(lane, values[self._position]) if values and lane else None

    def sightings(self, outlook: Outlook) -> list[Sighting]:
        seen: list[Sighting] = []
        for name in self._vehicles.near(outlook.state):
            if name not in self._strangers:
                self._strangers[name] = self._stranger(name)
            stranger = self._strangers[name]
            # A road that shares no junction with ours is apart from it, or crosses on a bridge.
            if stranger and name != outlook.name and stranger.shares_road(outlook.junctions):
                seen.append(stranger.sighting(outlook, self._signals))
                if len(seen) == _MOST_VEHICLES:
                    break
        persons = self._persons
        if persons.values:
            near = persons.near(outlook.state)
            walking = [name for name in near if not persons.values[name][self._ride]]
            seen += map(persons.body, walking[:_MOST_PERSONS])
        return seen

    def _stranger(self, name: str) -> _Stranger | None:
        place = self.place(name)
        if place is None:
            return None
        lane, position = place
        values = self._vehicles.values[name]
        offset, vehicle_class = values[self._offset], values[self._class]
        beside = None
        index = lane.index + (1 if offset > 0 else -1)
        if abs(offset) > _ASTRAY and not lane.part_of and 0 <= index < len(lane.edge.lanes):
            other = lane.edge.lanes[index]
            if other.allows(vehicle_class):
                beside = next(iter(self._ways.of(other, position, vehicle_class)), None)
        ways = self._ways.of(lane, position, vehicle_class)
        return _Stranger(self._vehicles.body(name), lane, ways, beside)
