"""Every language's driver, asked the same thing at once."""

import json
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from processes import Child, Failure, Json

Array = NDArray[np.float64]
ById = Mapping[str, Array]

# The solver is deterministic as long as no deadline cuts it short.
SAME = 1e-9
BUDGET_SECONDS = 100


def require(condition: bool | np.bool_, fault: str) -> None:
    if not condition:
        raise Failure(fault)


def require_close(what: str, got: ById, expected: ById, tolerance: float) -> None:
    require(list(got) == list(expected), f"{what}: players {list(got)}, not {list(expected)}")
    for player, rows in got.items():
        shape = expected[player].shape
        require(rows.shape == shape, f"{what}: {player} has shape {rows.shape}, not {shape}")
        gap = np.abs(rows - expected[player]).max()
        require(gap <= tolerance, f"{what}: {player} is off by {gap:.3g}, over {tolerance:g}")


@dataclass(frozen=True)
class Plan:
    """A converged plan for cars, which have two controls and four states."""

    controls: ById
    states: ById
    warm: bool
    # For each stranger: its wanted speed, the deviation of that, and its courtesy.
    beliefs: ById
    # Its `controls` and `states`, if the plan has one.
    escape: ById

    @staticmethod
    def read(language: str, answer: Json) -> "Plan":
        require("plan" in answer, f"{language}: expected a plan, got {answer}")
        plan = answer["plan"]
        status = plan.get("status")
        require(status == "SOLVE_STATUS_CONVERGED", f"{language}: the status is {status}")
        for player in plan["players"]:
            first = player["controls"][:2]
            require(player["control"] == first, f"{language}: control is not the first row")

        def rows(field: str, width: int) -> ById:
            return {p["id"]: np.array(p[field], float).reshape(-1, width) for p in plan["players"]}

        warm = plan["stats"].get("warmStarted", plan["stats"].get("warm_started", False))
        beliefs = {p["id"]: _belief(p["belief"]) for p in plan["players"] if "belief" in p}
        escape = {
            field: np.array(plan["escape"][field], float)
            for field in ("controls", "states")
            if "escape" in plan
        }
        return Plan(rows("controls", 2), rows("states", 4), warm, beliefs, escape)

    def require_same(self, what: str, expected: "Plan", tolerance: float = SAME) -> None:
        require_close(f"{what}, controls", self.controls, expected.controls, tolerance)
        require_close(f"{what}, states", self.states, expected.states, tolerance)
        require_close(f"{what}, beliefs", self.beliefs, expected.beliefs, tolerance)
        require_close(f"{what}, escape", self.escape, expected.escape, tolerance)
        require(self.warm == expected.warm, f"{what}: warm_started is {self.warm}")


def _belief(belief: Json) -> Array:
    deviation = belief.get("speedDeviation", belief.get("speed_deviation", 0))
    return np.array([belief.get("speed", 0), deviation, belief.get("courtesy", 0)], float)


def update(time: float, states: ById, **fields: object) -> Json:
    measured = [{"id": player, "state": state.tolist()} for player, state in states.items()]
    return {"update": {"time": time, "states": measured, "budget_seconds": BUDGET_SECONDS} | fields}


def _agreed(plans: Sequence[tuple[str, Plan]]) -> Plan:
    (first, expected), *others = plans
    for language, plan in others:
        plan.require_same(f"{language} against {first}", expected)
    return expected


class Fleet:
    """Each method fails unless the languages agree, and returns what they agree on."""

    def __init__(self, drivers: Sequence[Child], pool: Executor) -> None:
        self._drivers = drivers
        self._pool = pool

    def open(self, game: Json) -> None:
        answer = self.answer({"open": game})
        require(answer == {"opened": True}, f"the game was not opened: {answer}")

    def plan(self, request: Json) -> Plan:
        return _agreed(
            [(language, Plan.read(language, answer)) for language, answer in self._ask(request)]
        )

    def in_turns(self, turn: Callable[["Fleet"], Plan]) -> Plan:
        """Gives each language the server to itself."""
        return _agreed([(one.name, turn(Fleet([one], self._pool))) for one in self._drivers])

    def answer(self, request: Json) -> Json:
        """For any answer but a plan."""
        (first, expected), *others = self._ask(request)
        for language, answer in others:
            fault = f"{language} said {answer!s:.300}, but {first} said {expected!s:.300}"
            require(answer == expected, fault)
        return expected

    def _ask(self, request: Json) -> list[tuple[str, Json]]:
        line = json.dumps(request, allow_nan=False).encode() + b"\n"
        return list(self._pool.map(lambda driver: (driver.name, driver.ask(line)), self._drivers))
