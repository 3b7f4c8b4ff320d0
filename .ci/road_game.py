"""The motion, costs and constraints of a road game, as docs/game-format.md defines them.

It shares no code with the solver. Points of the plane are complex numbers. Controls have the shape
(plans, K, 2), so that one call evaluates all the plans that a derivative needs.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicHermiteSpline

Json = dict[str, Any]
Array = NDArray[Any]

# From controls and their states to the slack of some constraints, in the shape (plans, rows).
Slack = Callable[[Array, Array], Array]

# Between steps, a chord's further coordinate at its ends, as a share of the clearance. So the
# clearance is larger midway, by about 2%.
CHORD_LIFT = 0.2
MIDWAY_WIDENING = math.hypot(1, CHORD_LIFT)

# A disc is compared with this many segments of a boundary: those nearest to its place in the plan.
NEAREST_SEGMENTS = 4


def require_only(message: Json, known: str) -> None:
    unknown = [field for field, value in message.items() if value and field not in known.split()]
    if unknown:
        raise ValueError(f"cannot check a game with {', '.join(unknown)}")


def point(message: Json) -> complex:
    require_only(message, "x y")
    return complex(message.get("x", 0), message.get("y", 0))


def polyline(message: Json) -> Array:
    points = np.array([point(each) for each in message["points"]])
    return points[np.append(True, np.diff(points) != 0)]


def dot(a: Array, b: Array) -> Array:
    return a.real * b.real + a.imag * b.imag


def position(states: Array) -> Array:
    return states[..., 0] + 1j * states[..., 1]


def accumulated(start: complex, changes: Array) -> Array:
    return start + np.pad(np.cumsum(changes, axis=1), ((0, 0), (1, 0)))


@dataclass(frozen=True)
class Body:
    """A row of discs, at `offsets` along the heading."""

    offsets: Array
    radius: float

    @staticmethod
    def of(message: Json) -> "Body":
        length, width = message.get("length", 0), message.get("width", 0)
        if not length:
            return Body(np.zeros(1), message.get("radius", 0))
        count = min(16, math.ceil(length / width))
        part = length / count
        return Body(part * (np.arange(count) + 0.5) - length / 2, math.hypot(part, width) / 2)

    def centres(self, states: Array) -> Array:
        """One more axis, for the discs."""
        return position(states)[..., None] + np.exp(1j * states[..., 2, None]) * self.offsets


class Route:
    """A polyline, averaged over a triangle that reaches `rounding` either way."""

    def __init__(self, points: Array, rounding: float):
        stations = np.append(0, np.cumsum(abs(np.diff(points))))
        directions = np.diff(points) / np.diff(stations)
        corners, turns = stations[1:-1], np.diff(directions)
        # Between these knots the average is a cubic, so its values and slopes there give it whole.
        ends = [-rounding - 1e4, stations[-1] + rounding + 1e4]
        knots = np.concatenate([ends, corners - rounding, corners, corners + rounding])
        knots = np.unique(knots.round(5))
        past = knots[:, None] - corners
        within = np.maximum(0, 1 - abs(past) / rounding)
        ramp = np.maximum(0, past) + rounding * within**3 / 6
        slope = np.where(past > 0, 1 - within**2 / 2, within**2 / 2)
        values = points[0] + directions[0] * knots + ramp @ turns
        self.curve = CubicHermiteSpline(knots, values, directions[0] + slope @ turns)
        self.samples = np.arange(0, stations[-1], rounding / 4)

    def errors(self, places: Array) -> tuple[Array, Array]:
        """Each place's offset from the route, and the route's direction there.

        The plans must be near the first, and the route must not come back near itself.
        """
        nearest = abs(places[0, :, None] - self.curve(self.samples)).argmin(axis=1)
        station = self.samples[nearest]
        for _ in range(5):
            away, tangent = places - self.curve(station), self.curve(station, 1)
            bend = dot(tangent, tangent) - dot(away, self.curve(station, 2))
            station = station + dot(away, tangent) / np.maximum(bend, 0.1)
        direction = self.curve(station, 1)
        direction /= abs(direction)
        return ((places - self.curve(station)) / direction).imag, direction


class Bicycle:
    """One player."""

    def __init__(self, message: Json, dt: float):
        require_only(message, "id model radius length width state cost limits last_control")
        require_only(message["model"], "bicycle")
        cost = message["cost"]
        require_only(cost, "control_weights control_rate_weights route")
        route = cost["route"]
        require_only(route, "points speed lateral_weight heading_weight speed_weight rounding")
        self.id: str = message["id"]
        self.dt = dt
        self.body = Body.of(message)
        self.start: list[float] = message["state"]
        self.front: float = message["model"]["bicycle"].get("front_length", 0)
        self.rear: float = message["model"]["bicycle"]["rear_length"]
        self.last_control: list[float] = message.get("last_control", [])
        self.limits = {
            field: np.array(bounds, dtype=float)
            for field, bounds in message.get("limits", {}).items() if bounds
        }
        rounding = route.get("rounding") or message.get("length") or 2 * self.body.radius
        self.route = Route(polyline(route), rounding)
        self.speed: float = route.get("speed", 0)
        self.weights = np.array([
            *cost["control_weights"],
            *(cost.get("control_rate_weights") or [0, 0]),
            *(route.get(f"{error}_weight", 0) for error in ("lateral", "heading", "speed")),
        ])

    def rollout(self, controls: Array) -> Array:
        """Classical Runge-Kutta steps.

        The speed's rate reads no state, the heading's only the speed, and the position's only those
        two. So each is summed over the whole horizon in turn.
        """
        dt, acceleration = self.dt, controls[..., 1]
        slip = np.arctan(np.tan(controls[..., 0]) * self.rear / (self.front + self.rear))
        curvature = np.sin(slip) / self.rear
        speed = accumulated(self.start[3], dt * acceleration)
        early, late = speed[:, :-1], speed[:, 1:]
        middle = (early + late) / 2
        heading = accumulated(self.start[2], dt * curvature * middle)
        stages = (
            early
            + 2 * middle * np.exp(0.5j * dt * curvature * early)
            + 2 * middle * np.exp(0.5j * dt * curvature * middle)
            + late * np.exp(1j * dt * curvature * middle)
        )
        moves = dt / 6 * stages * np.exp(1j * (heading[:, :-1] + slip))
        place = accumulated(complex(self.start[0], self.start[1]), moves)
        return np.stack([place.real, place.imag, heading, speed], axis=-1)

    def rates(self, controls: Array) -> Array:
        before = np.broadcast_to(self.last_control or controls[:, :1], controls[:, :1].shape)
        return np.diff(controls, axis=1, prepend=before) / self.dt

    def residuals(self, controls: Array, states: Array) -> Array:
        """The numbers whose squares add up to the cost."""
        later = states[:, 1:]
        offset, direction = self.route.errors(position(later))
        angle = np.angle(np.exp(1j * later[..., 2]) / direction)
        tracking = np.stack([offset, angle, later[..., 3] - self.speed], axis=-1)
        errors = np.concatenate([controls, self.rates(controls), tracking], axis=-1)
        return (errors * np.sqrt(self.dt / 2 * self.weights)).reshape(len(controls), -1)

    def limit_slack(self, controls: Array, states: Array) -> Array:
        limited = {"control": controls, "control_rate": self.rates(controls)}
        limited["state"] = states[:, 1:]
        slacks = [np.zeros((len(controls), 0))]
        for field, bounds in self.limits.items():
            kind, _, side = field.rpartition("_")
            slack = (limited[kind] - bounds) * (1 if side == "min" else -1)
            slacks.append(slack[..., np.isfinite(bounds)].reshape(len(controls), -1))
        return np.hstack(slacks)


def obstacle_poses(message: Json, times: Array) -> Array:
    """A row of x, y and heading for each time."""
    path = message["path"]
    clock = np.array([waypoint.get("time", 0) for waypoint in path])
    places = np.array([point(waypoint.get("position", {})) for waypoint in path])
    if message.get("length") and not all("heading" in waypoint for waypoint in path):
        raise ValueError("cannot check a long obstacle whose path leaves out a heading")
    headings = np.unwrap([waypoint.get("heading", 0) for waypoint in path])
    at = np.full(len(times), places[0])
    if len(path) > 1:
        leg = np.clip(np.searchsorted(clock, times) - 1, 0, len(path) - 2)
        at = places[leg] + (times - clock[leg]) * (np.diff(places) / np.diff(clock))[leg]
    return np.stack([at.real, at.imag, np.interp(times, clock, headings)], axis=-1)


def signed_distance(places: Array, edge: Array, segments: Array) -> Array:
    """From places (plans, rows) to the nearest of each row's segments, positive on the left."""
    starts, spans = edge[:-1][segments], np.diff(edge)[segments]
    away = places[..., None] - starts
    along = np.clip(dot(away, spans) / dot(spans, spans), 0, 1)
    away -= along * spans
    nearest = abs(away).argmin(axis=-1)[..., None]
    away, index = (np.take_along_axis(a, nearest, -1)[..., 0] for a in (away, segments + along))
    # At a corner, the side is taken from the mean of the two segments that meet there.
    directions = np.diff(edge) / abs(np.diff(edge))
    last = len(directions) - 1
    before = np.clip(np.ceil(index).astype(int) - 1, 0, last)
    forward = directions[before] + directions[np.minimum(index.astype(int), last)]
    on_the_right = ((away / forward).imag < 0) & (index > 0) & (index < last + 1)
    return np.where(on_the_right, -1, 1) * abs(away)


def chord_slack(start: Array, end: Array, required: Array) -> Array:
    """Of two discs whose offset goes straight from `start` to `end`."""
    lift = (CHORD_LIFT * required)**2
    middle, half = (start + end) / 2, (end - start) / 2
    along = np.clip(-dot(middle, half) / (dot(half, half) + lift), -1, 1)
    distance = np.sqrt(abs(middle + along * half)**2 + lift * along**2)
    # Scaled so that a small violation at a step is the depth of the overlap.
    return MIDWAY_WIDENING * (distance - MIDWAY_WIDENING * required)


class RoadGame:
    """Bicycles that follow routes, between boundaries and among moving obstacles."""

    def __init__(self, message: Json):
        require_only(message, "name steps dt players boundaries obstacles safety_margin "
                              "clearance_between_steps")
        self.steps: int = message["steps"]
        times = message["dt"] * np.arange(self.steps + 1)
        self.players = [Bicycle(player, message["dt"]) for player in message["players"]]
        self.edges = [polyline(edge) for edge in message.get("boundaries", [])]
        self.between_steps: bool = message.get("clearance_between_steps", False)
        margin = message.get("safety_margin", {})
        ramp = margin.get("ramp_seconds") or times[-1] / 4
        self.margins = margin.get("distance", 0) * np.minimum(1, times / ramp)
        # An interval has the margin of its earlier step. The last has that of step K.
        self.chord_margins = np.delete(self.margins, -2)
        self.obstacles: list[tuple[Body, Array]] = []
        for obstacle in message.get("obstacles", []):
            require_only(obstacle, "moving")
            moving = obstacle["moving"]
            self.obstacles.append((Body.of(moving), obstacle_poses(moving, times)))

    def constraints(self, index: int, paths: list[Array], reach: float = math.inf) -> Slack:
        """One player's, while the others keep to their paths, which are states of shape (K + 1, 4).

        It leaves out the clearances that exceed `reach` on the player's own path.
        """
        player, path = self.players[index], paths[index]
        others = [(each.body, paths[i]) for i, each in enumerate(self.players) if i != index]
        parts = [self.separation(player.body, path, *it, reach) for it in others + self.obstacles]
        parts += [self.on_road(player.body, path, edge, reach) for edge in self.edges]
        if self.between_steps:
            parts += [self.round_corners(player.body, path, edge, reach) for edge in self.edges]

        def slack(controls: Array, states: Array) -> Array:
            centres = player.body.centres(states)
            return np.hstack([player.limit_slack(controls, states), *(it(centres) for it in parts)])

        return slack

    def separation(
        self, body: Body, path: Array, other: Body, other_path: Array, reach: float
    ) -> Callable[[Array], Array]:
        theirs = other.centres(other_path)
        contact = body.radius + other.radius
        at_first = abs(body.centres(path[0])[:, None] - theirs[0]).min()
        if self.between_steps and at_first < MIDWAY_WIDENING * contact:
            raise ValueError("cannot check a game that starts within 2% of contact")

        def slack(centres: Array, rows: Array) -> Array:
            step, own, their = rows[0] + 1, rows[1], rows[2]
            end = centres[:, step, own] - theirs[step, their]
            if not self.between_steps:
                return abs(end) - contact - self.margins[step]
            start = centres[:, step - 1, own] - theirs[step - 1, their]
            return chord_slack(start, end, contact + self.chord_margins[step - 1])

        rows = np.indices((self.steps, len(body.offsets), len(other.offsets))).reshape(3, -1)
        near = rows[:, slack(body.centres(path[None]), rows)[0] < reach]
        return lambda centres: slack(centres, near)

    def on_road(
        self, body: Body, path: Array, edge: Array, reach: float
    ) -> Callable[[Array], Array]:
        step, disc = np.indices((self.steps, len(body.offsets))).reshape(2, -1)
        step = step + 1
        required = body.radius + self.margins[step]
        places = body.centres(path)[step, disc]
        away, spans = places[:, None] - edge[:-1], np.diff(edge)
        distances = abs(away - np.clip(dot(away, spans) / dot(spans, spans), 0, 1) * spans)
        segments = distances.argsort(axis=1)[:, :NEAREST_SEGMENTS]
        near = signed_distance(places[None], edge, segments)[0] - required < reach
        step, disc, required, segments = step[near], disc[near], required[near], segments[near]
        return lambda centres: signed_distance(centres[:, step, disc], edge, segments) - required

    def round_corners(
        self, body: Body, path: Array, edge: Array, reach: float
    ) -> Callable[[Array], Array]:
        """A chord whose ends are on the road can come too near only a corner that juts into it.

        The solver keeps a little further from several that are equally near, which is left out.
        """
        spans = np.diff(edge)
        corners = edge[np.concatenate([[True], (spans[1:] / spans[:-1]).imag < -1e-9, [True]])]

        def slack(centres: Array, rows: Array) -> Array:
            step, disc, corner = rows
            start = centres[:, step, disc] - corners[corner]
            move = centres[:, step + 1, disc] - centres[:, step, disc]
            along = np.clip(-dot(start, move) / (dot(move, move) + 1e-12), 0, 1)
            return abs(start + along * move) - body.radius - self.chord_margins[step]

        rows = np.indices((self.steps, len(body.offsets), len(corners))).reshape(3, -1)
        near = rows[:, slack(body.centres(path[None]), rows)[0] < reach]
        return lambda centres: slack(centres, near)
