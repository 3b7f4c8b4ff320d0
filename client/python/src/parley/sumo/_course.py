"""A whole trip as a smooth line, with its speeds and the edges of its road."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from parley.sumo import _geometry as geometry
from parley.sumo._car import Car
from parley.sumo._geometry import Array
from parley.sumo._lane_choice import Leg, change_length, lanes_beside
from parley.sumo._network import Lane, Link
from parley.v1.game_pb2 import Boundary, Player

# The line runs straight on for this far at each end, since a body may stick out of its lane.
_RUN_OUT = 30.0
_SIDEWAYS_ACCELERATION = 4.0
_BRAKING_FOR_BENDS = 3.0
_CORNER_CUT = 0.35
# In wheelbases. SUMO's lanes may have corners that no car can steer.
_LEAST_RADIUS = 1.5
_ROUNDING = 2.5
_LEEWAY = 0.4
# A lane that ends narrows by this much in a metre.
_TAPER = 0.2


@dataclass(frozen=True)
class Passage:
    """Where the course enters a junction and leaves it."""

    link: Link
    start: float
    end: float


class Course:
    def __init__(self, legs: Sequence[Leg], position: float, car: Car, outward: int) -> None:
        """`position` is that of the vehicle's front on the first lane, as SUMO counts."""
        self._legs = legs
        first = legs[0].entry
        begin = position * first.span / first.length
        rows, marks = _lay_out(legs, begin, car, outward)
        rough = geometry.distances(rows[:, :2])
        places = np.linspace(0, rough[-1], math.ceil(rough[-1]) + 1)
        lanes = rows[np.searchsorted(rough, places).clip(max=len(rows) - 1)]
        line = geometry.smooth(geometry.points_at(rows[:, :2], rough, places), _CORNER_CUT)
        self._line = geometry.ease(line, _LEAST_RADIUS * car.wheelbase)
        self._along = along = geometry.distances(self._line)
        self.length = float(along[-1])
        self.start = float(np.interp(_RUN_OUT + begin - car.length / 2, places, along))
        self.passages = [
            Passage(link, *np.interp(rough[list(at)], places, along).tolist()) for link, at in marks
        ]

        heading = geometry.headings(self._line)
        curvature = geometry.curvatures(self._line)
        self._limits = np.minimum(lanes[:, 2] * car.speed_factor, car.top_speed)
        squares = _SIDEWAYS_ACCELERATION / np.maximum(geometry.blur(abs(curvature), 1.5), 1e-6)
        squares = np.minimum(squares, self._limits**2)
        self._speeds = np.sqrt(geometry.limit_fall(squares, along, 2 * _BRAKING_FOR_BENDS))

        normal = np.column_stack([-np.sin(heading), np.cos(heading)])
        self._left, self._right = (
            self._line + side * _room(lanes[:, column], along, side * curvature, car) * normal
            for side, column in ((1, 3), (-1, 4))
        )

    def locate(self, x: float, y: float, near: float) -> float:
        """How far along the course a point is, which was at `near` a moment ago."""
        first = max(0, self._row(near) - 5)
        gaps = self._line[first:first + 20] - (x, y)
        row = min(first + int((gaps * gaps).sum(axis=1).argmin()), len(self._line) - 2)
        (x0, y0), (x1, y1) = self._line[row:row + 2].tolist()
        past = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / math.hypot(x1 - x0, y1 - y0)
        return float(self._along[row] + past)

    def junctions(self, start: float, end: float) -> set[str]:
        """Those at either end of any edge that this stretch touches."""
        entries = [-math.inf, *(passage.end for passage in self.passages)]
        exits = [*(passage.end for passage in self.passages), math.inf]
        return {
            junction
            for leg, entry, exit in zip(self._legs, entries, exits)
            if entry <= end and exit >= start
            for junction in leg.entry.edge.junctions
        }

    def describe(self, player: Player, start: float, end: float) -> "Window":
        """Gives the player this stretch as its route and boundaries."""
        rows = slice(self._row(start), self._row(end) + 1)
        line, speeds, limits = self._line[rows], self._speeds[rows], self._limits[rows]
        kept = geometry.corners(np.column_stack([line, speeds**2 / (20 * speeds.max())]), 0.02)
        window = Window(self._along[rows][kept], geometry.distances(line[kept]))
        route = player.cost.route
        route.points.extend(geometry.messages(line[kept]))
        route.speeds.extend(speeds[kept].tolist())
        route.rounding = _ROUNDING
        for row in (0, *(np.flatnonzero(np.diff(limits)) + 1)):
            distance = window.distance(self._along[rows][row])
            route.speed_limits.add(distance=distance, speed=limits[row])
        for edge in (self._right[rows], self._left[rows][::-1]):
            points = geometry.messages(edge[geometry.corners(edge, 0.08)])
            player.boundaries.append(Boundary(points=points))
        return window

    def _row(self, place: float) -> int:
        return min(int(self._along.searchsorted(place)), len(self._along) - 1)


@dataclass(frozen=True)
class Window:
    """The points of a route that was sent: their places on the course, and along that route."""

    places: Array
    distances: Array

    def distance(self, place: float) -> float:
        return float(np.interp(place, self.places, self.distances))


def _lay_out(
    legs: Sequence[Leg], begin: float, car: Car, outward: int
) -> tuple[Array, list[tuple[Link, tuple[int, int]]]]:
    """Rows of x, y, speed limit, and room to the left and right; and the rows of each passage."""
    parts: list[Array] = []
    marks = []
    for leg in legs:
        parts.append(_along_edge(leg, begin if not parts else 0, car, outward))
        if leg.link:
            start = sum(map(len, parts))
            parts += (_rows(a.shape, a, a.width / 2, a.width / 2) for a in leg.link.via)
            # The row that is put in front of them all makes these the last rows of their lanes.
            marks.append((leg.link, (start, sum(map(len, parts)))))
    rows = np.concatenate(parts)
    return np.concatenate([_run_out(rows[::-1]), rows, _run_out(rows)]), marks


def _along_edge(leg: Leg, begin: float, car: Car, outward: int) -> Array:
    entry, exit = leg.entry, leg.exit
    shares = np.linspace(0, 1, math.ceil(entry.span) + 2)
    old, new = (geometry.points_at(a.shape, a.along, shares * a.span) for a in (entry, exit))
    length = max(1e-3, min(change_length(entry, exit), 0.8 * (entry.span - begin)))
    done = ((shares * entry.span - begin) / length).clip(0, 1)
    done = done * done * (3 - 2 * done)

    # The road is the lanes that it has to cross, and all others that lead where it is going.
    lanes = lanes_beside(entry, car.vehicle_class)
    if leg.link:
        onward = leg.link.to.edge
        lanes = [entry, *(lane for lane in lanes if lane.links_to(onward, car.vehicle_class))]
    sides = np.cumsum([0, *(lane.width for lane in entry.edge.lanes)])
    middles = (sides[:-1] + sides[1:]) / 2
    across = middles[entry.index] + done * (middles[exit.index] - middles[entry.index])
    outer = sides[max(lane.index for lane in lanes) + 1] - across
    inner = across - sides[min(lane.index for lane in lanes)]
    left, right = (outer, inner) if outward > 0 else (inner, outer)
    return _rows(old + done[:, None] * (new - old), exit, left, right)


def _rows(line: Array, lane: Lane, left: Array | float, right: Array | float) -> Array:
    # A closed lane may have a limit of 0, which a route cannot.
    speed = max(lane.speed, 0.1)
    return np.column_stack([line, *(np.broadcast_to(a, len(line)) for a in (speed, left, right))])


def _run_out(rows: Array) -> Array:
    """One more row, straight on from the last."""
    steps = rows[-1, :2] - rows[::-1, :2]
    lengths = np.hypot(*steps.T)
    back = int(np.argmax(lengths > min(1.0, lengths.max() / 2)))
    row = rows[-1:].copy()
    row[0, :2] += _RUN_OUT * steps[back] / lengths[back]
    return row


def _room(width: Array, along: Array, toward: Array, car: Car) -> Array:
    """The distance to one boundary, as a column. `toward` is the curvature toward its side."""
    width = geometry.limit_fall(width, along, _TAPER)
    width = geometry.limit_fall(width[::-1], -along[::-1], 3 * _TAPER)[::-1]
    # In a bend the nose swings out, and the tail cuts in.
    reach = math.ceil(car.length)
    bend = geometry.blur(geometry.greatest_within(abs(toward), reach), 2)
    room = np.maximum(width, car.reach) + _LEEWAY + np.minimum(bend * car.length**2 / 5, 1.5)
    # Past the centre of a bend, the boundary would make a loop.
    radius = 1 / np.maximum(geometry.greatest_within(toward, 2), 1e-6)
    return np.minimum(room, np.maximum(0.9 * radius, car.reach + _LEEWAY))[:, None]
