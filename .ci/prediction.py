"""Judges the forecasts for the recorded drivers of CommonRoad files, against constant velocity.

Every driver is sent as a sighting at the file's own rate, with no intents and no map. Each forecast
made after 1 s of history is compared with where the driver was 3 s later. Fails unless, over all
files, the mean error is 20% below constant velocity's and the deviations cover what they claim.
Needs the Python client.
"""

import math
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from xml.etree import ElementTree

import parley
from parley.v1.game_pb2 import Game, Player
from parley.v1.planner_pb2 import Sighting

SERVER = Path(__file__).resolve().parent.parent / "bin/parley-server"

HISTORY_SECONDS = 1
AHEAD_SECONDS = 3
AHEAD_STEPS = 15
MOST_RATIO = 0.8

# The shares of errors that may lie within one deviation and within two. A normal law has 68% and
# 95%. Real errors have heavier tails, and those of cars that stand are next to nothing.
COVERAGE = {1: (0.6, 0.88), 2: (0.88, 0.99)}

# The drivers by their ids, at each time step.
Frames = dict[int, dict[str, Sighting]]


@dataclass
class Miss:
    """In metres, and then in the deviations that were claimed."""

    distance: float
    of_constant_velocity: float
    along: float
    across: float


def number(element: ElementTree.Element, path: str) -> float:
    text = element.findtext(path)
    if text is None:
        sys.exit(f"expected {path} in every <{element.tag}> of a recorded driver")
    return float(text)


def read(scenario: Path) -> tuple[float, Frames]:
    root = ElementTree.parse(scenario).getroot()
    tick = float(root.attrib["timeStepSize"])
    # The oldest formats give times in seconds, and the later ones in steps.
    time_per_step = tick if root.attrib["commonRoadVersion"] < "2018b" else 1
    frames: Frames = {}
    for driver in root.findall("*[trajectory]"):
        for state in driver.findall("initialState") + driver.findall("trajectory/state"):
            sighting = Sighting(
                id=driver.attrib["id"],
                x=number(state, "position/point/x"),
                y=number(state, "position/point/y"),
                heading=number(state, "orientation/exact"),
                speed=number(state, "velocity/exact"),
                length=number(driver, "shape/rectangle/length"),
                width=number(driver, "shape/rectangle/width"),
            )
            step = round(number(state, "time/exact") / time_per_step)
            frames.setdefault(step, {})[sighting.id] = sighting
    return tick, frames


def onlooker() -> Game:
    """A car that stands too far away for anyone to take notice of it."""
    state = [1e5, 1e5, 0, 0]
    car = Player(
        id="onlooker",
        model={"unicycle": {}},
        radius=1,
        state=state,
        cost={"goal": state, "state_weights": [1] * 4, "control_weights": [1] * 2},
    )
    return Game(steps=AHEAD_STEPS, dt=AHEAD_SECONDS / AHEAD_STEPS, players=[car])


def miss(plan: parley.Plan, seen: Sighting, reached: Sighting) -> Miss:
    x, y, heading, _ = plan.states[seen.id][AHEAD_STEPS]
    belief = plan.beliefs[seen.id]
    east, north = reached.x - x, reached.y - y
    cos, sin = math.cos(heading), math.sin(heading)
    travel = AHEAD_SECONDS * seen.speed
    return Miss(
        math.hypot(east, north),
        math.hypot(
            seen.x + travel * math.cos(seen.heading) - reached.x,
            seen.y + travel * math.sin(seen.heading) - reached.y,
        ),
        abs(east * cos + north * sin) / belief.along_deviations[AHEAD_STEPS],
        abs(north * cos - east * sin) / belief.across_deviations[AHEAD_STEPS],
    )


def watch(client: parley.Client, scenario: Path) -> list[Miss]:
    tick, frames = read(scenario)
    misses = []
    with client.open(onlooker()) as session:
        for step, drivers in sorted(frames.items()):
            plan = session.replan(step * tick, {}, sightings=drivers.values())
            earlier = frames.get(step - round(HISTORY_SECONDS / tick), {})
            later = frames.get(step + round(AHEAD_SECONDS / tick), {})
            misses += [
                miss(plan, seen, later[name])
                for name, seen in drivers.items()
                if name in earlier and name in later
            ]
    return misses


def ratio(misses: list[Miss]) -> float:
    return sum(one.distance for one in misses) / sum(one.of_constant_velocity for one in misses)


def coverage(misses: list[Miss], deviations: int) -> tuple[float, float]:
    return (
        fmean(one.along <= deviations for one in misses),
        fmean(one.across <= deviations for one in misses),
    )


def row(name: str, misses: list[Miss]) -> str:
    if not misses:
        return f"| {name} | 0 | | | | | |"
    cells = [
        name,
        str(len(misses)),
        f"{fmean(one.of_constant_velocity for one in misses):.2f} m",
        f"{fmean(one.distance for one in misses):.2f} m",
        f"{1 - ratio(misses):.0%}",
        *(f"{a:.0%}, {b:.0%}" for a, b in zip(coverage(misses, 1), coverage(misses, 2))),
    ]
    return f"| {' | '.join(cells)} |"


@contextmanager
def server() -> Iterator[str]:
    command = [str(SERVER), "--port=0", "--warm-up=0", "--default-budget=60"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            line = process.stdout.readline() if process.stdout else ""
            if not line.startswith("listening on "):
                sys.exit("the server did not start")
            yield line.split()[-1]
        finally:
            process.kill()


def main(*scenarios: str) -> None:
    print("| Scenario | Forecasts | Constant velocity | Parley | Less by", end=" ")
    print("| Along, within 1σ and 2σ | Across |\n|---|---|---|---|---|---|---|")
    everything = []
    with server() as address, parley.Client(address) as client:
        for scenario in map(Path, scenarios):
            misses = watch(client, scenario)
            everything += misses
            print(row(f"`{scenario.stem}`", misses), flush=True)
    print(row("All", everything))
    if not everything:
        sys.exit(f"no driver is recorded for {HISTORY_SECONDS + AHEAD_SECONDS} s")
    if ratio(everything) > MOST_RATIO:
        sys.exit(f"the error is more than {MOST_RATIO:.0%} of constant velocity's")
    for deviations, (least, most) in COVERAGE.items():
        if not all(least <= share <= most for share in coverage(everything, deviations)):
            sys.exit(f"expected {least:.0%} to {most:.0%} of the errors within {deviations}σ")


if __name__ == "__main__":
    main(*sys.argv[1:])
