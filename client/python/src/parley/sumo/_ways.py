"""The ways that the map lets a stranger go. Its own route is never read."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from parley.sumo import _geometry as geometry
from parley.sumo._network import Lane, Link
from parley.sumo._signals import Halt
from parley.v1.game_pb2 import Intent, RightOfWay, Route

# All strangers on a stretch of a lane this long share their ways.
_STRETCH = 30.0
_BEHIND = 20.0
_AHEAD_SECONDS = 6.0
_LEAST_AHEAD = 50.0
_MOST_WAYS = 6
_MOST_LANES = 40
_ROUNDING = 2.0

Halts = tuple[Halt | None, ...]


@dataclass(eq=False)
class Way:
    name: str
    route: Route
    # The links that it has yet to enter, with the distance to each.
    ahead: list[tuple[Link, float]]
    # Those, after the one that it is on.
    links: list[Link]
    junctions: frozenset[str]
    _halts: Halts = ()
    _intents: dict[RightOfWay, Intent] = field(default_factory=dict)

    def intent(self, halts: Halts, right_of_way: RightOfWay) -> Intent:
        """`halts` has one for each link ahead."""
        if halts != self._halts:
            self._halts, self._intents = halts, {}
        if right_of_way not in self._intents:
            intent = Intent(name=self.name, route=self.route, right_of_way=right_of_way)
            intent.route.stop_lines.extend(
                halt.line(link, at) for halt, (link, at) in zip(halts, self.ahead) if halt
            )
            self._intents[right_of_way] = intent
        return self._intents[right_of_way]


class Ways:
    def __init__(self) -> None:
        self._known: dict[tuple[Lane, int, str], list[Way]] = {}

    def of(self, lane: Lane, position: float, vehicle_class: str) -> list[Way]:
        """From a place on a lane, the straightest first."""
        stretch = int(position * lane.span / lane.length // _STRETCH)
        key = lane, stretch, vehicle_class
        if key not in self._known:
            start = stretch * _STRETCH
            end = start + _STRETCH + max(_LEAST_AHEAD, _AHEAD_SECONDS * lane.speed)
            ways: dict[str, Way] = {}
            for name, lanes in _walk([lane], "", end - lane.span, vehicle_class, _MOST_WAYS):
                if name not in ways and (way := _way(name, lanes, start, end)):
                    ways[name] = way
            self._known[key] = list(ways.values())[:_MOST_WAYS]
        return self._known[key]


def _walk(
    lanes: list[Lane], name: str, left: float, vehicle_class: str, quota: int
) -> Iterator[tuple[str, list[Lane]]]:
    """A way is named after its last choice, so that it keeps its name along the road."""
    last = lanes[-1]
    if last.part_of:
        via = last.part_of.via
        choices = [[*via[via.index(last) + 1:], last.part_of.to]]
    else:
        links = [link for link in last.links if link.allows(vehicle_class)]
        # Nearly every junction allows a U-turn, and nearly nobody makes one.
        links = [link for link in links if link.direction not in "tT"] or links
        links.sort(key=lambda link: link.direction != "s")
        choices = [[*link.via, link.to] for link in links[:max(1, quota)]]
    if left <= 0 or not choices or len(lanes) > _MOST_LANES:
        yield name, lanes
        return
    for more in choices:
        yield from _walk(
            lanes + more,
            more[-1].id if len(choices) > 1 else name,
            left - sum(lane.span for lane in more),
            vehicle_class,
            quota // len(choices),
        )


def _way(name: str, lanes: list[Lane], start: float, end: float) -> Way | None:
    # A stranger's centre may still be on the lane before that of its front.
    within = lanes[0].part_of
    before = [within.origin, *within.via[:within.via.index(lanes[0])]] if within else []
    shape = np.concatenate([lane.shape for lane in before + lanes])
    along = geometry.distances(shape)
    lasts = np.cumsum([len(lane.shape) for lane in before + lanes])[len(before):] - 1
    origin = along[lasts[0]] - lanes[0].span
    first, last = max(0, origin + start - _BEHIND), min(along[-1], origin + end)
    if last - first < 0.1:
        return None
    places = np.unique([first, *along[(along > first) & (along < last)], last])
    line = geometry.points_at(shape, along, places)
    kept = geometry.corners(line, 0.1)
    sent = geometry.distances(line[kept])
    ahead = [
        (link, float(np.interp(along[row], places[kept], sent)))
        for lane, following, row in zip(lanes, lanes[1:], lasts)
        for link in lane.links
        if following is (link.via[0] if link.via else link.to) and along[row] <= last
    ]
    links = ([within] if within else []) + [link for link, _ in ahead]
    junctions = frozenset([*lanes[0].edge.junctions, *(link.junction for link in links)])
    route = Route(points=geometry.messages(line[kept]), rounding=_ROUNDING)
    return Way(name, route, ahead, links, junctions)
