"""Choosing the trips, and timing SUMO's own driver on them."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from parley.sumo._errors import InputError
from parley.sumo._lane_choice import choose_lanes
from parley.sumo._network import Network
from parley.sumo._simulator import Sumo

_LEAST_WIDTH = 1.5
# SUMO bends a longer vehicle round its corners, which a rigid one cannot follow.
_GREATEST_LENGTH = 8.0
# With no end in the configuration or the options, vehicles are chosen for this long.
_CHOOSING_SECONDS = 3600.0


@dataclass(frozen=True)
class Choice:
    """Which vehicles to take over."""

    ids: frozenset[str] = frozenset()
    share: float = 1.0
    most: float = math.inf
    after: float = -math.inf
    until: float | None = None

    @staticmethod
    def parse(text: str) -> "Choice":
        if re.fullmatch(r"[-+]?[0-9]+", text):
            if int(text) < 1:
                raise ValueError(f"expected a count of at least 1, got {text}")
            return Choice(most=int(text))
        if re.fullmatch(r"[-+]?[0-9]*\.?[0-9]+%", text):
            if not 0 < float(text[:-1]) <= 100:
                raise ValueError(f"expected a share above 0% and up to 100%, got {text}")
            return Choice(share=float(text[:-1]) / 100)
        ids = frozenset(name.strip() for name in text.split(",")) - {""}
        if not ids:
            raise ValueError("expected a count, a share such as 25%, or ids with commas between")
        return Choice(ids=ids, most=len(ids))


@dataclass
class Trip:
    """One vehicle's journey, as SUMO's own driver made it."""

    id: str
    departure: float
    route: tuple[str, ...]
    # Where on the last edge it ended, and how long it took; None if it did not arrive.
    end: float | None = None
    seconds: float | None = None


@dataclass
class Baseline:
    trips: list[Trip]
    # Those that a count or a share would have taken, but for `_fault`.
    passed_over: int


def run_baseline(
    sumo: Sumo,
    network: Network,
    choice: Choice,
    seed: int,
    timeout: float,
    report: Callable[[float, int, int], None],
) -> Baseline:
    """Runs the simulation untouched. `report` gets the time, and the trips ended and chosen."""
    simulation, vehicle = sumo.simulation, sumo.vehicle
    now, until = simulation.getTime(), choice.until
    if until is None:
        end = simulation.getEndTime()
        until = end if end >= 0 else max(now, choice.after) + _CHOOSING_SECONDS
    baseline = Baseline([], 0)
    trips = baseline.trips
    # By id: the trip, and when and where on its lane the vehicle was last seen.
    running: dict[str, tuple[Trip, float, float]] = {}
    while running or (
        len(trips) < choice.most and now < until and simulation.getMinExpectedNumber() > 0
    ):
        sumo.simulationStep()
        now = simulation.getTime()
        for name in simulation.getStartingTeleportIDList():
            running.pop(name, None)
        for name in simulation.getArrivedIDList():
            if name in running:
                trip, seen, position = running.pop(name)
                trip.end, trip.seconds = position, seen - trip.departure
        for name in simulation.getDepartedIDList():
            if len(trips) < choice.most and choice.after <= now <= until:
                if not _is_chosen(name, choice, seed):
                    continue
                fault = _fault(sumo, network, name)
                if fault and choice.ids:
                    raise InputError(f"--vehicles: cannot take over {name!r}, since {fault}")
                if fault:
                    baseline.passed_over += 1
                else:
                    trips.append(Trip(name, now, ()))
                    running[name] = trips[-1], now, 0.0
        for name, (trip, _, _) in list(running.items()):
            trip.route = tuple(vehicle.getRoute(name))  # SUMO may change it on the way.
            running[name] = trip, now, vehicle.getLanePosition(name)
            if now - trip.departure > timeout:
                del running[name]
        report(now, len(trips) - len(running), len(trips))
    if missing := sorted(choice.ids - {trip.id for trip in trips}):
        raise InputError(f"--vehicles: no vehicle {missing[0]!r} departs by {now:g} s")
    if not trips:
        raise InputError(f"--vehicles: no vehicle that can be taken over departs by {now:g} s")
    return baseline


def _is_chosen(name: str, choice: Choice, seed: int) -> bool:
    if choice.ids:
        return name in choice.ids
    # By lot, since every n-th vehicle would keep step with the flows.
    return Random(f"{seed} {name}").random() < choice.share


def _fault(sumo: Sumo, network: Network, name: str) -> str | None:
    """Why a vehicle that has just departed cannot be taken over."""
    vehicle = sumo.vehicle
    kind = vehicle.getVehicleClass(name)
    if (
        kind.startswith(("rail", "tram", "ship"))
        or vehicle.getWidth(name) < _LEAST_WIDTH
        or vehicle.getLength(name) > _GREATEST_LENGTH
    ):
        return f"it is no road vehicle from {_LEAST_WIDTH} m wide and up to {_GREATEST_LENGTH:g} m"
    if vehicle.getStops(name):
        return "it has stops to make"
    route = [network.edges[edge] for edge in vehicle.getRoute(name)[vehicle.getRouteIndex(name):]]
    lane = network.lanes.get(vehicle.getLaneID(name))
    legs = choose_lanes(route, lane, vehicle.getLanePosition(name), kind) if lane else None
    if legs is None:
        return "its route is broken"
    if any(leg.link and leg.link.direction in "tT" for leg in legs):
        return "its route has a U-turn, which SUMO makes on the spot"
    return None
