"""Which lanes to take along a route of edges."""

from collections.abc import Sequence
from dataclasses import dataclass

from parley.sumo._network import Edge, Lane, Link

_CHANGE_SECONDS = 3.5
_SHORTEST_CHANGE = 20.0
# Of two edges that are equally good for a change, the earlier leaves another chance.
_COST_OF_DELAY = 0.02


@dataclass(frozen=True)
class Leg:
    """One edge of a route, and the link by which it is left."""

    entry: Lane
    exit: Lane
    link: Link | None


def change_length(entry: Lane, exit: Lane) -> float:
    return abs(exit.index - entry.index) * max(_SHORTEST_CHANGE, _CHANGE_SECONDS * entry.speed)


def choose_lanes(
    route: Sequence[Edge], start: Lane, position: float, vehicle_class: str
) -> list[Leg] | None:
    """The fewest changes, early and where there is room. None if the route is broken."""
    best: dict[Lane | None, tuple[float, list[Leg]]] = {start: (0.0, [])}
    for number in range(len(route)):
        reached, best = best, {}
        for entry, (cost, legs) in reached.items():
            assert entry is not None
            room = max(1.0, entry.length - (position if number == 0 else 0))
            for exit in lanes_beside(entry, vehicle_class):
                changes = abs(exit.index - entry.index) * (1 + _COST_OF_DELAY * number)
                total = cost + changes + (change_length(entry, exit) / room) ** 2
                links: Sequence[Link | None] = [None]
                if number + 1 < len(route):
                    links = exit.links_to(route[number + 1], vehicle_class)
                for link in links:
                    to = link.to if link else None
                    if to not in best or total < best[to][0]:
                        best[to] = total, [*legs, Leg(entry, exit, link)]
    return best[None][1] if best else None


def lanes_beside(lane: Lane, vehicle_class: str) -> list[Lane]:
    """It, and those of its edge that can be reached without crossing a forbidden one."""
    lanes = lane.edge.lanes
    first = last = lane.index
    while first > 0 and lanes[first - 1].allows(vehicle_class):
        first -= 1
    while last + 1 < len(lanes) and lanes[last + 1].allows(vehicle_class):
        last += 1
    return lanes[first:last + 1]
