#!/usr/bin/python3
"""Checks that the CONVERGED plans of road games are equilibria, with no code of the solver's.

A plan's states, costs and violation must be those of its controls. Then each player seeks a better
reply to the others' plans, from nudged starts, within half a radius of its own plan and no more
infeasible. None may gain over 1% of its cost.
"""

import argparse
import copy
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from road_game import Array, Json, RoadGame, position

PARLEY = Path(__file__).resolve().parent.parent / "bin" / "parley"
CONVERGED = "SOLVE_STATUS_CONVERGED"

MOST_GAIN = 0.01
MOST_VIOLATION = 1e-3
STATE_TOLERANCE = 1e-6
COST_TOLERANCE = 1e-5
VIOLATION_TOLERANCE = 1e-5

# A reply may exceed the plan's violation of a constraint by this, for the optimiser's rounding.
REPLY_TOLERANCE = 1e-6

# How far a reply may stray from the plan, in the player's radii.
NEIGHBOURHOOD = 0.5

# How far a start strays, as shares of that. Each is tried both ways, to find a saddle's two sides.
# The later ones are for when no search comes back to a feasible reply as cheap as the plan.
NUDGES = (0.3, 0.03, 0.003)

DIFFERENCE = 1e-5
MOST_ITERATIONS = 60


class Reply:
    """One player's own problem, near its plan.

    The unknowns are changes of its controls, scaled so that the Gauss-Newton Hessian of its cost
    over the plan's cost is the identity. That is where SLSQP's estimate of it begins.
    """

    def __init__(self, game: RoadGame, index: int, controls: Array, paths: list[Array]):
        self.game, self.index, self.controls, self.paths = game, index, controls, paths
        self.player = game.players[index]
        self.leash = NEIGHBOURHOOD * self.player.body.radius
        # A disc at the end of a long body strays further than its middle.
        self.slack = game.constraints(index, paths, reach=3 * self.leash)
        self.allowed = np.minimum(0, self.slack(controls[None], paths[index][None]))
        self.size = controls.size
        self.stencil = DIFFERENCE * np.vstack(
            [np.zeros(self.size), np.eye(self.size), -np.eye(self.size)])
        trials = controls + self.stencil.reshape(-1, *controls.shape)
        residuals = self.player.residuals(trials, self.player.rollout(trials))
        self.cost = max(float(residuals[0] @ residuals[0]), 1e-12)
        slopes = self.derivative(residuals)
        self.scale = np.linalg.inv(np.linalg.cholesky(2 * slopes.T @ slopes / self.cost))
        self.least = np.inf
        self.known: dict[tuple[bytes, bool], Array] = {}

    def derivative(self, on_stencil: Array) -> Array:
        return (on_stencil[1:self.size + 1] - on_stencil[self.size + 1:]).T / (2 * DIFFERENCE)

    def changed(self, changes: Array) -> Array:
        return self.controls + (changes @ self.scale).reshape(-1, *self.controls.shape)

    def straying(self, states: Array) -> Array:
        """At each step, as a share of what is allowed."""
        return abs(position(states) - position(self.paths[self.index]))[:, 1:] / self.leash

    def evaluate(self, changes: Array) -> Array:
        """For each change, the cost over the plan's, and then all that must not be negative."""
        controls = self.changed(changes)
        states = self.player.rollout(controls)
        costs = (self.player.residuals(controls, states)**2).sum(axis=1) / self.cost
        slacks = self.slack(controls, states) - self.allowed
        return np.column_stack([costs, slacks, 1 - self.straying(states)**2])

    def at(self, change: Array, differentiate: bool = False) -> Array:
        key = (change.tobytes(), differentiate)
        if key not in self.known:
            if differentiate:
                self.known[key] = self.derivative(self.evaluate(change + self.stencil))
            else:
                self.known[key] = self.evaluate(change[None])[0]
                self.consider(change, self.known[key])
        return self.known[key]

    def consider(self, change: Array, values: Array) -> None:
        """Any point of a search counts, once it has met every constraint, near or not."""
        if values[0] < self.least and values[1:].min() >= -REPLY_TOLERANCE:
            plan = self.slacks(self.controls[None])
            if (self.slacks(self.changed(change)) >= np.minimum(0, plan) - REPLY_TOLERANCE).all():
                self.least = values[0]

    def slacks(self, controls: Array) -> Array:
        states = self.player.rollout(controls)
        paths = [states[0] if i == self.index else path for i, path in enumerate(self.paths)]
        return self.game.constraints(self.index, paths)(controls, states)

    def search(self, start: Array) -> None:
        self.known.clear()
        minimize(
            lambda change: self.at(change)[0],
            start,
            jac=lambda change: self.at(change, True)[0].copy(),
            constraints={
                "type": "ineq",
                "fun": lambda change: self.at(change)[1:],
                "jac": lambda change: self.at(change, True)[1:],
            },
            method="SLSQP",
            options={"maxiter": MOST_ITERATIONS, "ftol": 1e-7},
        )

    def gain(self) -> float:
        """The share of its cost that the best reply saves. Negative if none matched the plan."""
        random = np.random.default_rng(self.index)
        for nudge in NUDGES:
            direction = 1e-3 * random.standard_normal(self.size)
            strays = self.straying(self.player.rollout(self.changed(direction))).max()
            for way in (1, -1):
                self.search(way * nudge / strays * direction)
            if self.least < 1 + MOST_GAIN / 10:
                break
        return 1 - self.least


@dataclass
class Finding:
    """What is wrong with a plan, by the name of the check, and how near it came to failing."""

    faults: dict[str, str] = field(default_factory=dict)
    violation: float = 0
    gain: float = -np.inf

    def require(self, check: str, met: bool, otherwise: str) -> None:
        if not met:
            self.faults.setdefault(check, otherwise)

    def __str__(self) -> str:
        figures = f"violation {self.violation:.1e}  gain {self.gain:8.1e}"
        return "  ".join([figures, *(f"{check}: {text}" for check, text in self.faults.items())])


def rollouts(game: RoadGame, plan: Json) -> tuple[list[Array], list[Array], list[float]]:
    """Each player's controls, and the states and the cost that they lead to."""
    controls = [np.reshape(part["controls"], (game.steps, 2)) for part in plan["players"]]
    paths, costs = [], []
    for player, own in zip(game.players, controls, strict=True):
        states = player.rollout(own[None])
        paths.append(states[0])
        costs.append(float((player.residuals(own[None], states)**2).sum()))
    return controls, paths, costs


def check(message: Json, plan: Json) -> Finding:
    game, finding = RoadGame(message), Finding()
    controls, paths, costs = rollouts(game, plan)
    for i, (player, claim) in enumerate(zip(game.players, plan["players"])):
        drift = abs(np.reshape(claim["states"], paths[i].shape) - paths[i]).max()
        finding.require("rollout", drift <= STATE_TOLERANCE, f"{player.id} is off by {drift:.2g}")
        finding.require("cost", abs(claim["cost"] - costs[i]) <= COST_TOLERANCE * costs[i] + 1e-9,
                        f"{player.id} claims {claim['cost']:.7g} for {costs[i]:.7g}")
        slack = game.constraints(i, paths)(controls[i][None], paths[i][None])
        finding.violation = max(finding.violation, -slack.min(initial=0))
        gain = Reply(game, i, controls[i], paths).gain()
        finding.gain = max(finding.gain, gain)
        finding.require("gain", gain <= MOST_GAIN,
                        f"{player.id} saves {gain:.1%} of {costs[i]:.4g}")
        finding.require("search", gain >= -MOST_GAIN, f"no reply of {player.id} matched its plan")
    claimed = plan["stats"]["max_violation"]
    finding.require("feasibility", finding.violation <= MOST_VIOLATION, "over the tolerance")
    finding.require("violation", abs(finding.violation - claimed) <= VIOLATION_TOLERANCE,
                    f"the plan claims {claimed:.2e}")
    return finding


def parley(*arguments: object) -> list[Json]:
    """Status 1 means that a plan did not converge, which is not this check's concern."""
    result = subprocess.run([PARLEY, *map(str, arguments), "--json"], stdout=subprocess.PIPE)
    if result.returncode not in (0, 1):
        sys.exit(f"parley exited with {result.returncode}")
    return [json.loads(line) for line in result.stdout.splitlines()]


def solve(games: list[Json], folder: Path) -> list[Json]:
    files = [folder / f"{i}.{Path(game['name']).name}.json" for i, game in enumerate(games)]
    for game, file in zip(games, files):
        file.write_text(json.dumps(game), encoding="utf-8")
    plans = parley("solve", *files)
    if len(plans) != len(games):
        sys.exit(f"parley gave {len(plans)} of {len(games)} plans")
    return plans


def slower(game: Json) -> Json:
    """A game with the same constraints, whose plans are feasible in the first but no equilibria."""
    changed = copy.deepcopy(game)
    for player in changed["players"]:
        player["cost"]["route"]["speed"] *= 0.9
    return changed


def self_test(games: list[Json], folder: Path) -> int:
    """Spoils plans, and returns how many were not found out for just what is wrong with them."""
    cases = []
    for game, plan in zip(games, solve([slower(game) for game in games], folder)):
        for part, cost in zip(plan["players"], rollouts(RoadGame(game), plan)[2]):
            part["cost"] = cost
        cases.append((game, plan, {"gain"}))

    def spoil(change: Callable[[Json, Json], object], *faults: str) -> None:
        game, plan = copy.deepcopy(cases[0][:2])
        change(game, plan)
        cases.append((game, plan, {"gain", *faults}))

    spoil(lambda _, plan: plan["players"][0].update(cost=1e3), "cost")
    spoil(lambda _, plan: plan["players"][0]["states"].reverse(), "rollout")
    spoil(lambda _, plan: plan["stats"].update(max_violation=1), "violation")
    spoil(lambda game, _: game["players"][0]["limits"].update(state_max=[1e9, 1e9, 1e9, 1]),
          "feasibility", "violation")

    missed = 0
    for game, plan, faults in cases:
        finding = check(game, plan)
        caught = set(finding.faults) == faults
        print(f"{'caught' if caught else 'MISSED':7} {game['name']:20} {finding}", flush=True)
        missed += not caught
    print(f"self-test: {len(cases) - missed} spoilt plans caught, {missed} missed")
    return missed


def check_all(games: list[Json], folder: Path) -> bool:
    passed = failed = 0
    for game, plan in zip(games, solve(games, folder)):
        if plan["status"] != CONVERGED:
            print(f"{'-':7} {game['name']:20} {plan['status']}", flush=True)
            continue
        finding = check(game, plan)
        print(f"{'FAILED' if finding.faults else 'ok':7} {game['name']:20} {finding}", flush=True)
        failed += bool(finding.faults)
        passed += not finding.faults
    others = len(games) - passed - failed
    print(f"best response: {passed} passed, {failed} failed, {others} not converged")
    return passed > 0 and failed == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("games", type=Path, nargs="*", help="default: those of parley study roads")
    parser.add_argument("--samples", type=int, default=10, help="the study's; default: 10")
    parser.add_argument("--seed", type=int, default=1, help="the study's; default: 1")
    parser.add_argument("--self-test", action="store_true", help="show that spoilt plans fail")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder, files = Path(name), arguments.games
        if not files:
            parley("study", "roads", "--warm-up=0", f"--samples={arguments.samples}",
                   f"--seed={arguments.seed}", f"--save-games={folder}")
            files = sorted(folder.iterdir(), key=lambda file: int(file.stem.partition("-")[2]))
        games = [{"name": file.stem, **json.loads(file.read_bytes())} for file in files]
        passed = not self_test(games, folder) if arguments.self_test else check_all(games, folder)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
