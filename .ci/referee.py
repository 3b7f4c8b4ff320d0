"""Solves every example, also in other units, mirrored and far away, and has each plan judged.

The referee is a separate program that shares no code with the solver.
"""

import argparse
import copy
import json
import math
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]

ROOT = Path(__file__).resolve().parent.parent
WITH_SEVERAL = ("ramp-merge-3", "intersection-3", "crowded-highway", "swap-4")
JUDGES_AT_ONCE = 2
CANNOT_JUDGE = "the referee cannot judge"


@dataclass(frozen=True)
class Frame:
    """Another way to write the same game: `side` is -1 to mirror y, and (east, north) moves it."""

    length: float = 1
    weight: float = 1
    side: int = 1
    east: float = 0
    north: float = 0


VARIANTS = {
    "long": Frame(length=25),
    "light": Frame(weight=0.01),
    "heavy": Frame(weight=1e4),
    "mirrored": Frame(side=-1),
    "far": Frame(east=691200, north=5334700),
}


@dataclass(frozen=True)
class Axis:
    """A new component of a vector: factor * old[source] + shift."""

    source: int
    factor: float
    shift: float = 0

    def of(self, old: list[Any]) -> float:
        return self.factor * float(old[self.source]) + self.shift


def axes(model: Json, frame: Frame, time: float) -> tuple[list[Axis], list[Axis]]:
    """How a model's state and control change, when durations are multiplied by `time`."""
    (kind, parameters), = model.items()
    side, speed, acceleration = frame.side, frame.length / time, frame.length / time**2
    if kind == "quadrotor":
        # A mirror exchanges the rotors on the two y arms, and reverses turns about x and z.
        state = [frame.length, side, 1, side, speed, side * speed, speed]
        state += [side / time, 1 / time, side / time]
        control = [Axis(rotor, 1) for rotor in ((0, 1, 2, 3) if side > 0 else (0, 3, 2, 1))]
    elif kind == "double_integrator":
        signs = [1, side, 1][:parameters["dimensions"]]
        state = [frame.length] * (len(signs) - 2) + [sign * speed for sign in signs]
        control = [Axis(i, sign * acceleration) for i, sign in enumerate(signs)]
    else:
        state = [side, speed]
        control = [Axis(0, side / time if kind == "unicycle" else side), Axis(1, acceleration)]
    ground = [Axis(0, frame.length, frame.east), Axis(1, side * frame.length, frame.north)]
    return ground + [Axis(i, factor) for i, factor in enumerate(state, 2)], control


def reframe_point(point: Json, frame: Frame) -> None:
    point["x"] = frame.length * point.get("x", 0) + frame.east
    point["y"] = frame.side * frame.length * point.get("y", 0) + frame.north
    point["z"] = frame.length * point.get("z", 0)


def reframe_boundaries(owner: Json, frame: Frame) -> None:
    for boundary in owner.get("boundaries", []):
        boundary["points"] = boundary["points"][::frame.side]  # The road stays on the left.
        for point in boundary["points"]:
            reframe_point(point, frame)


def reframe_obstacle(obstacle: Json, frame: Frame) -> None:
    (shape,) = obstacle.values()
    for field in shape:
        if field == "radius":
            shape[field] *= frame.length
        elif field in ("center", "point"):
            reframe_point(shape[field], frame)
        else:
            reframe_point(shape[field], Frame(side=frame.side))


def reframe_model(model: Json, frame: Frame) -> None:
    (parameters,) = model.values()
    for field in parameters:
        if field.endswith("_length"):
            parameters[field] *= frame.length
        elif field == "torque_per_thrust":
            parameters[field] *= frame.side * frame.length
        elif field == "inertia":
            parameters[field] = [moment * frame.length**2 for moment in parameters[field]]


def reframe_limits(limits: Json, kind: str, changes: list[Axis]) -> None:
    low = limits.get(f"{kind}_min", [-math.inf] * len(changes))
    high = limits.get(f"{kind}_max", [math.inf] * len(changes))
    for field, pick in ((f"{kind}_min", min), (f"{kind}_max", max)):
        bounds = [pick(axis.of(low), axis.of(high)) for axis in changes]
        # JSON has no infinite number, so game files spell it as a string.
        limits[field] = [b if math.isfinite(b) else json.dumps(b) for b in bounds]


def reframe_cost(cost: Json, frame: Frame, time: float) -> None:
    cost.setdefault("terminal_weights", cost["state_weights"])
    for field in ("state_weights", "control_weights"):
        cost[field] = [weight * frame.weight / time for weight in cost[field]]
    cost["terminal_weights"] = [weight * frame.weight for weight in cost["terminal_weights"]]
    if "proximity" in cost:
        cost["proximity"]["distance"] *= frame.length
        cost["proximity"]["weight"] *= frame.weight / (time * frame.length**2)


def reframe_player(player: Json, frame: Frame, time: float) -> None:
    state, control = axes(player["model"], frame, time)
    cost = player["cost"]
    reframe_model(player["model"], frame)
    reframe_boundaries(player, frame)
    reframe_cost(cost, frame, time)
    player["radius"] *= frame.length
    player["state"] = [axis.of(player["state"]) for axis in state]
    for field, changes in (("goal", state), ("control_goal", control)):
        if field in cost:
            cost[field] = [axis.of(cost[field]) for axis in changes]
    for kind, changes in (("state", state), ("terminal", state), ("control", control)):
        weights = cost[f"{kind}_weights"]
        cost[f"{kind}_weights"] = [weights[axis.source] / axis.factor**2 for axis in changes]
    if "limits" in player:
        reframe_limits(player["limits"], "state", state)
        reframe_limits(player["limits"], "control", control)


def reframed(original: Json, frame: Frame) -> Json:
    """The same game in another frame: every cost is `frame.weight` times what it was."""
    game = copy.deepcopy(original)
    # Gravity is fixed, so a larger quadrotor is a slower one.
    flies = any("quadrotor" in player["model"] for player in game["players"])
    time = math.sqrt(frame.length) if flies else 1
    game["dt"] *= time
    reframe_boundaries(game, frame)
    for obstacle in game.get("obstacles", []):
        reframe_obstacle(obstacle, frame)
    for player in game["players"]:
        reframe_player(player, frame, time)
    return game


def objection(referee: Path, file: Path) -> str | None:
    """Why a game cannot be judged: it has strangers, or the referee objects when shown no plan."""
    players = json.loads(file.read_text(encoding="utf-8"))["players"]
    if any("stranger" in player for player in players):
        return "a plan among strangers is no equilibrium of the game as written"
    command = [sys.executable, "-B", str(referee), str(file), "-"]
    reply = subprocess.run(command, input="{}", capture_output=True, text=True).stderr
    last_line = reply.strip().rpartition("\n")[2]
    return last_line[last_line.index(CANNOT_JUDGE):] if CANNOT_JUDGE in last_line else None


def write_variants(file: Path, folder: Path) -> list[Path]:
    game = json.loads(file.read_text(encoding="utf-8"))
    written = []
    for name, frame in VARIANTS.items():
        variant = folder / f"{file.stem}.{name}.json"
        variant.write_text(json.dumps(reframed(game, frame)), encoding="utf-8")
        written.append(variant)
    return written


def solve(files: list[Path]) -> list[Json]:
    command = [str(ROOT / "bin" / "parley"), "solve", "--json", *map(str, files)]
    result = subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8")
    plans = [json.loads(line) for line in result.stdout.splitlines()]
    if result.returncode not in (0, 1) or len(plans) != len(files):
        sys.exit(f"parley exited with {result.returncode} after {len(plans)} of {len(files)} plans")
    return plans


def with_method(name: str, method: str, folder: Path) -> Path:
    game = json.loads((ROOT / "examples" / f"{name}.json").read_text(encoding="utf-8"))
    file = folder / f"{name}.{method}.json"
    file.write_text(json.dumps({**game, "solver": {"method": method}}), encoding="utf-8")
    return file


def other_equilibria(folder: Path) -> list[tuple[Path, Json]]:
    """Plans that must be equilibria too: those of best response, and those from many starts."""
    files = [with_method(name, "METHOD_BEST_RESPONSE", folder) for name in WITH_SEVERAL]
    plans = list(zip(files, solve(files)))
    for file in (ROOT / "examples" / f"{name}.json" for name in WITH_SEVERAL):
        command = [str(ROOT / "bin" / "parley"), "equilibria", "--json", "--starts=16", str(file)]
        found = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
        plans += [(file, each["plan"]) for each in found["equilibria"]]
    return plans


def judge(referee: Path, file: Path, plan: Json) -> tuple[bool, str]:
    """Whether the plan passes, and what to say of it."""
    if plan["status"] != "SOLVE_STATUS_CONVERGED":
        return False, plan["status"]
    command = [sys.executable, "-B", str(referee), str(file), "-"]
    result = subprocess.run(command, input=json.dumps(plan), capture_output=True, text=True)
    if result.returncode != 0:
        return False, (result.stdout + result.stderr).strip()
    verdict = json.loads(result.stdout)
    return verdict["ok"], (
        f"{plan['stats']['newton_steps']:4} steps  "
        f"cost {sum(player['cost'] for player in plan['players']):<10.4g}  "
        f"violation {verdict['violation']:.1e}  Nash gap {verdict['nash_gap']:.1e}"
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("referee", type=Path, help="the folder that holds the referee")
    parser.add_argument("games", type=Path, nargs="*", help="default: every file in examples/")
    arguments = parser.parse_args()
    referee = arguments.referee / "referee.py"
    if not referee.is_file():
        parser.error(f"there is no {referee}")
    games = arguments.games or sorted((ROOT / "examples").glob("*.json"))

    failed = skipped = 0
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(JUDGES_AT_ONCE) as pool:
        files = []
        for game, reason in zip(games, pool.map(lambda game: objection(referee, game), games)):
            if reason:
                print(f"NOT JUDGED  {game.stem}: {reason}", flush=True)
                skipped += 1
            else:
                files += [game, *write_variants(game, Path(folder))]
        if not files:
            sys.exit("the referee can judge none of the games")
        plans = list(zip(files, solve(files)))
        plans += [] if arguments.games else other_equilibria(Path(folder))
        verdicts = pool.map(lambda pair: judge(referee, *pair), plans)
        for (file, _), (passed, remark) in zip(plans, verdicts):
            print(f"{'ok' if passed else 'FAILED':6}  {file.stem:32}  {remark}", flush=True)
            failed += not passed
    print(f"referee: {len(plans) - failed} passed, {failed} failed, {skipped} skipped")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
