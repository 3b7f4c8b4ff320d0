"""The script that every language runs."""

import json
import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from fleet import Fleet, Plan, require, require_close, update
from plant import Plant
from processes import ROOT, Json, Server
from strangers import strangers

LANE_Y = -0.05


def merge_game() -> Json:
    game: Json = json.loads((ROOT / "examples/ramp-merge-mpc.json").read_text())
    return game


def begin(fleet: Fleet, game: Json) -> Plant:
    fleet.open(game)
    return Plant(game)


def drive(fleet: Fleet, plant: Plant, steps: int, **fields: object) -> Plan:
    """Returns the last plan. The fields go in the first update."""
    for step in range(steps):
        plan = fleet.plan(update(plant.time, plant.states, **({} if step else fields)))
        require(plan.warm == (plant.time > 0), f"warm_started is {plan.warm} at {plant.time} s")
        plant.step(plan)
    return plan


def swap_cars(plant: Plant) -> Json:
    """The lead leaves the plant, and a car enters behind the others. Returns that edit."""
    entering = merge_game()["players"][0]
    entering.update(id="late", state=[plant.states["follower"][0] - 0.3, LANE_Y, 0, 0.6])
    del plant.states["lead"]
    plant.add(entering)
    return {"put_players": [entering], "remove_players": ["lead"]}


def require_merged(plant: Plant, order: list[str]) -> None:
    require(plant.order() == order, f"the cars end in the order {plant.order()}")
    for car, (x, y, heading, _) in plant.states.items():
        in_lane = x > 0.3 and abs(y - LANE_Y) < 0.02 and abs(heading) < 0.05
        require(in_lane, f"{car} ends at {plant.states[car]}, not in the lane past the ramp")


def one_solve(fleet: Fleet, server: Server) -> None:
    game = merge_game()
    solved = fleet.plan({"solve": game})
    drive(fleet, begin(fleet, game), 1).require_same("a first update against Solve", solved)
    game["players"][1]["state"].pop()
    for call in ("solve", "open"):
        answer = fleet.answer({call: game})
        require(answer == {"error": "INVALID_ARGUMENT"}, f"{call} of a bad game gave {answer}")


def closed_loop_merge(fleet: Fleet, server: Server) -> None:
    plant = begin(fleet, merge_game())
    drive(fleet, plant, 60)
    require_merged(plant, ["lead", "merger", "follower"])


def rejected_update(fleet: Fleet, server: Server) -> None:
    undisturbed = drive(fleet, begin(fleet, merge_game()), 4)
    plant = begin(fleet, merge_game())
    drive(fleet, plant, 3)
    faults: Json = {
        "states[1].state[2]": [0, 0, "NaN", 1],
        "states[1].state": [0, 0, 1],
    }
    for field, state in faults.items():
        # Its later time and its edit would both show in the next plan.
        measured = {car: plant.states[car] for car in ("follower", "merger")}
        bad = update(plant.time + 1, measured, edit={"remove_players": ["lead"]})
        bad["update"]["states"][1]["state"] = state
        answer = fleet.answer(bad)
        rejected = answer.get("rejected", {})
        named = rejected.get("field") == field and bool(rejected.get("message"))
        require(named, f"expected a rejection of {field}, got {answer!s:.300}")
    drive(fleet, plant, 1).require_same("the plan after a rejection", undisturbed)


def edit(fleet: Fleet, server: Server) -> None:
    plant = begin(fleet, merge_game())
    drive(fleet, plant, 5)
    plan = drive(fleet, plant, 1, edit=swap_cars(plant))
    require(list(plan.controls) == ["follower", "merger", "late"], f"{list(plan.controls)} play")
    drive(fleet, plant, 50)
    require_merged(plant, ["merger", "follower", "late"])


def delay(fleet: Fleet, server: Server) -> None:
    plant = begin(fleet, merge_game())
    plan = fleet.plan(update(0, plant.states, delay_seconds=0.05))
    coasted = {
        car: np.array([x + 0.05 * v * math.cos(turn), y + 0.05 * v * math.sin(turn), turn, v])
        for car, (x, y, turn, v) in plant.states.items()
    }
    require_close("step 0", {car: rows[0] for car, rows in plan.states.items()}, coasted, 1e-9)


def restart(fleet: Fleet, server: Server) -> None:
    game = merge_game()
    game["solver"] = {"residual_tolerance": 1e-6, "violation_tolerance": 1e-6}
    game["parameters"] = {"top": 2}
    game["constraints"] = [{"expression": "follower.speed <= top", "when": "WHEN_FINAL_STEP"}]

    def drive_and_edit() -> Plant:
        plant = begin(fleet, game)
        drive(fleet, plant, 5)
        drive(fleet, plant, 1, edit=swap_cars(plant))
        drive(fleet, plant, 3, parameters={"top": 0.5})
        return plant

    undisturbed = drive(fleet, drive_and_edit(), 1)
    plant = drive_and_edit()
    server.kill()
    # The update goes out while the server is still down.
    with ThreadPoolExecutor() as pool:
        started = pool.submit(server.start)
        restored = drive(fleet, plant, 1)
        started.result()
    # The multipliers are lost, so it is the same only to the solver's tolerance.
    restored.require_same("the plan after a restart", undisturbed, 1e-3)
    speed = restored.states["follower"][-1, 3]
    require(abs(speed - 0.5) <= Plant.TOLERANCE, f"the parameter was lost: the speed is {speed}")
    drive(fleet, plant, 50)
    require_merged(plant, ["merger", "follower", "late"])


def convoy(cars: int, steps: int, points: int) -> Json:
    """Cars too far apart to meet, each half a metre from its lane: large, but quick to solve."""
    cost = {"goal": [0, 0, 0, 30], "state_weights": [0, 0.5, 20, 1], "control_weights": [100, 1]}
    car = {"model": {"unicycle": {}}, "radius": 1, "cost": cost}
    edge = [
        {"x": -100 + 9000 * i / (points - 1), "y": -6 + 0.1 * math.sin(i / 1000)}
        for i in range(points)
    ]
    return {
        "steps": steps,
        "dt": 0.02,
        "players": [car | {"id": f"car-{i}", "state": [50 * i, 0.5, 0, 30]} for i in range(cars)],
        "boundaries": [{"points": edge}],
    }


def largest_game(fleet: Fleet, server: Server) -> None:
    steps = 678
    answer = fleet.answer({"open": convoy(128, steps + 1, 2)})
    require(answer == {"error": "INVALID_ARGUMENT"}, f"a larger game gave {answer}")
    game = convoy(128, steps, 120_000)
    states = Plant(game).states

    def turn(alone: Fleet) -> Plan:
        alone.open(game)
        plan = alone.plan(update(0, states))
        # This closes the large session, so that the server may give up its memory.
        drive(alone, begin(alone, merge_game()), 1)
        return plan

    # Each such session reserves 1.5 GiB.
    plan = fleet.in_turns(turn)
    size = sum(rows.nbytes for rows in (*plan.controls.values(), *plan.states.values()))
    require(0.99 < size / (4 << 20) < 1, f"the plan has {size} bytes of numbers")
    travel = 30 * steps * game["dt"]
    ends = {car: np.array([state[0] + travel, 0, 0, 30]) for car, state in states.items()}
    require_close("the end", {car: rows[-1] for car, rows in plan.states.items()}, ends, 0.05)


SCENES = (
    one_solve, closed_loop_merge, rejected_update, edit, delay, restart, strangers, largest_game
)
