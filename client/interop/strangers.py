"""The scene of a car among road users that it only sees."""

import json
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from fleet import Fleet, Plan, require, update
from processes import HERE, Json, Server

DT = 0.2


def van(time: float) -> Json:
    """Ahead in the car's lane, and slower than the car wants to be."""
    return {"id": "van", "x": 25 + 9 * time, "speed": 9, "length": 5, "width": 2}


def walker(time: float) -> Json:
    """On the pavement, for the first second."""
    return {"id": "walker", "x": 60 + time, "y": -6, "speed": 1, "radius": 0.4}


class Drive:
    """The car follows each plan's first step, and the others keep their speeds."""

    def __init__(self, fleet: Fleet) -> None:
        game = json.loads((HERE / "among-strangers.json").read_text())
        fleet.open(game)
        self.time = 0.0
        self._fleet = fleet
        self._ego = np.array(game["players"][0]["state"], float)

    def step(self, seen: list[Json] | None) -> Plan:
        states = {"ego": self._ego, "lorry": np.array([-60 + 8 * self.time, 3.6, 0, 8])}
        fields = {} if seen is None else {"sightings": {"items": seen}}
        plan = self._fleet.plan(update(self.time, states, **fields))
        self._ego = plan.states["ego"][1]
        self.time += DT
        room = van(self.time)["x"] - self._ego[0] - (5 + 4.5) / 2
        require(room > 0, f"the car has reached the van after {self.time:.1f} s")
        return plan


def require_players(plan: Plan, *expected: str) -> None:
    require(tuple(plan.controls) == expected, f"the plan has {list(plan.controls)}")
    require(tuple(plan.beliefs) == expected[1:], f"there are beliefs of {list(plan.beliefs)}")
    require(list(plan.escape) == ["controls", "states"], "the plan has no escape")


def strangers(fleet: Fleet, server: Server) -> None:
    drive = Drive(fleet)
    first, *_ = [drive.step([walker(drive.time), van(drive.time)]) for _ in range(5)]
    require_players(first, "ego", "lorry", "walker", "van")
    require_players(drive.step(None), "ego", "lorry", "walker", "van")
    *_, learned = [drive.step([van(drive.time)]) for _ in range(10)]
    require_players(learned, "ego", "lorry", "van")

    server.kill()
    # The update has no sightings, so each client must tell the new server of the van.
    with ThreadPoolExecutor() as pool:
        started = pool.submit(server.start)
        restored = drive.step(None)
        started.result()
    require_players(restored, "ego", "lorry", "van")
    for stranger in ("lorry", "van"):
        before, known, after = (plan.beliefs[stranger][1] for plan in (first, learned, restored))
        kept = abs(after - known) < (before - known) / 4
        require(kept, f"the deviation of {stranger}'s speed was {known:.3g}, and is {after:.3g}")
    require_players(drive.step([]), "ego", "lorry")
