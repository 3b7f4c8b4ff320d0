"""A SUMO vehicle that is put where Parley has driven it, for the other drivers to see."""

from collections.abc import Iterator, Sequence

from parley.sumo._car import Car, State
from parley.sumo._lane_choice import Leg
from parley.sumo._network import Lane, Link
from parley.sumo._simulator import Sumo, constants
from parley.sumo._traffic import Place

# SUMO takes the speed as given, but still tells junctions of its approach as its own driver would.
_SPEED_MODE = 0b11000
_NO_LANE_CHANGES = 0
_KEEP_ROUTE = 1
_COLOUR = (0, 160, 255, 255)
# Parallel lanes through a junction differ in length.
_SLACK = 0.5


class Puppet:
    def __init__(self, sumo: Sumo, car: Car, legs: Sequence[Leg], place: Place) -> None:
        self._vehicle = vehicle = sumo.vehicle
        self._car = car
        self._legs = legs
        self._place = place
        route = tuple(leg.entry.edge.id for leg in legs)
        if tuple(vehicle.getRoute(car.id)) != route:
            vehicle.setRoute(car.id, route)
        if vehicle.getParameter(car.id, "has.rerouting.device") == "true":
            vehicle.setParameter(car.id, "device.rerouting.period", "0")
        vehicle.setSpeedMode(car.id, _SPEED_MODE)
        vehicle.setLaneChangeMode(car.id, _NO_LANE_CHANGES)
        vehicle.setColor(car.id, _COLOUR)

    def move(self, place: Place, state: State) -> None:
        """From where SUMO has it now, to this state in the next step."""
        name = self._car.id
        if place.lane.part_of and self._has_stale_tail(place, place.lane.part_of):
            origin = place.lane.part_of.origin
            for lane, position in (Place(origin, origin.length), place):
                self._vehicle.moveTo(name, lane.id, position, constants().MOVE_TELEPORT)
        self._place = place
        self._vehicle.moveToXY(name, "", -1, *state.to_sumo(self._car.length), _KEEP_ROUTE)
        self._vehicle.setSpeed(name, state.speed)

    def remove(self) -> None:
        self._vehicle.unsubscribe(self._car.id)
        self._vehicle.remove(self._car.id, constants().REMOVE_VAPORIZED)

    def _has_stale_tail(self, place: Place, link: Link) -> bool:
        """Whether its tail has just passed over the whole of a short lane.

        Within a junction, SUMO 1.15 lists the lanes under a placed vehicle a step late, and aborts
        if two of them are out of date. Moving it to another lane and back renews the list.
        """
        if place.lane is not self._place.lane:
            return False
        moved = place.position - self._place.position
        past = place.position - self._car.length
        for lane in self._lanes_behind(place.lane, link):
            if past > moved + _SLACK:
                return False
            if past > -_SLACK and lane.length < moved + _SLACK:
                return moved > 0
            past += lane.length
        return False

    def _lanes_behind(self, lane: Lane, link: Link) -> Iterator[Lane]:
        yield from reversed(link.via[:link.via.index(lane)])
        yield link.origin
        edges = [leg.entry.edge for leg in self._legs]
        if link.origin.edge in edges:
            for leg in reversed(self._legs[:edges.index(link.origin.edge)]):
                yield from reversed(leg.link.via if leg.link else [])
                yield leg.exit
