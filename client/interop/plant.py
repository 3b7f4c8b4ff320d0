"""A world of unicycles that shares no code with the server."""

from itertools import combinations

import numpy as np

from fleet import Array, Plan, require
from processes import Json

_SUBSTEPS = 50


class Plant:
    """Drives a game's cars, and fails if any touches another or an edge at the end of a step."""

    # What a converged plan may violate a constraint by.
    TOLERANCE = 1e-3

    def __init__(self, game: Json) -> None:
        self.time = 0.0
        self.states: dict[str, Array] = {}
        self._radii: dict[str, float] = {}
        self._dt: float = game["dt"]
        self._edges = [
            np.array([[point["x"], point["y"]] for point in boundary["points"]])
            for boundary in game["boundaries"]
        ]
        for player in game["players"]:
            self.add(player)

    def add(self, player: Json) -> None:
        self.states[player["id"]] = np.array(player["state"], float)
        self._radii[player["id"]] = player["radius"]

    def step(self, plan: Plan) -> None:
        for car, state in self.states.items():
            self.states[car] = moved = _advance(state, plan.controls[car][0], self._dt)
            miss = np.abs(moved - plan.states[car][1]).max()
            require(miss < 1e-5, f"{car} ends its step {miss:.3g} from where the plan says")
            room = min(_distance(moved[:2], edge) for edge in self._edges) - self._radii[car]
            require(room > -self.TOLERANCE, f"{car} touches an edge after {self.time:.3f} s")
        for one, other in combinations(self.states, 2):
            apart = np.linalg.norm(self.states[one][:2] - self.states[other][:2])
            room = float(apart) - self._radii[one] - self._radii[other]
            require(room > -self.TOLERANCE, f"{one} touches {other} after {self.time:.3f} s")
        self.time += self._dt

    def order(self) -> list[str]:
        """From the front."""
        return sorted(self.states, key=lambda car: -float(self.states[car][0]))


def _advance(state: Array, control: Array, dt: float) -> Array:
    """Heading and speed are linear in time; the position follows by the midpoint rule."""
    times = (np.arange(_SUBSTEPS) + 0.5) * dt / _SUBSTEPS
    heading, speed = state[2] + control[0] * times, state[3] + control[1] * times
    rate = [np.mean(speed * np.cos(heading)), np.mean(speed * np.sin(heading)), *control]
    return state + dt * np.array(rate, np.float64)


def _distance(point: Array, line: Array) -> float:
    starts, legs = line[:-1], np.diff(line, axis=0)
    along = np.clip(((point - starts) * legs).sum(axis=1) / (legs**2).sum(axis=1), 0, 1)
    return float(np.linalg.norm(starts + along[:, None] * legs - point, axis=1).min())
