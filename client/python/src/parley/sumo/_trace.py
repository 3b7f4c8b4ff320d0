"""What one vehicle sees and does, for people."""

import math
import sys

import parley
from parley.sumo._car import State
from parley.sumo._pilot import Pilot
from parley.sumo._simulator import STEP
from parley.sumo._traffic import Place
from parley.v1 import game_pb2, plan_pb2
from parley.v1.planner_pb2 import Sighting

_EVERY_STEPS = 5
_NEAREST = 4


def trace(now: float, pilot: Pilot, state: State, place: Place, plan: parley.Plan) -> None:
    if round(now / STEP) % _EVERY_STEPS:
        return
    message, escape = plan.message, plan.message.escape
    steering, acceleration = plan.control[pilot.car.id]
    where = f"{place.lane.id} at {place.position:.1f}"
    words = [
        f"{now:.1f} s: {where} ({state.x:.1f}, {state.y:.1f}), {state.speed:.1f} m/s",
        f"steering {steering:+.2f}, acceleration {acceleration:+.1f}",
        _name(plan_pb2, "SOLVE_STATUS_", message.status)
        + f" from {_name(plan_pb2, 'PLAN_SOURCE_', message.source)}"
        + f" in {1000 * message.stats.solve_seconds:.0f} ms",
    ]
    if escape.against:
        verdict = "binding" if escape.feasible else "infeasible"
        words.append(f"escape {verdict} against {', '.join(escape.against)}")
    words += (
        f"violates {each.constraint} {each.name or ' '.join(each.players)} by {each.amount:.2f}"
        for each in message.violations[:1]
    )
    front = pilot.progress + pilot.car.length / 2
    for passage, halt in pilot.halts.items():
        kind = "stop sign" if halt.wait_seconds else "yellow" if halt.closes_at else "red"
        words.append(f"{kind} in {passage.start - front:.1f} m")
    print("; ".join(words), file=sys.stderr)
    seen = sorted(pilot.sightings, key=lambda each: math.hypot(each.x - state.x, each.y - state.y))
    for rank, sighting in enumerate(seen):
        if rank < _NEAREST or sighting.id in escape.against:
            print(f"    {_describe(sighting, state, plan.beliefs[sighting.id])}", file=sys.stderr)


def _describe(sighting: Sighting, state: State, belief: plan_pb2.Belief) -> str:
    dx, dy = sighting.x - state.x, sighting.y - state.y
    cos, sin = math.cos(state.heading), math.sin(state.heading)
    turn = math.degrees(math.remainder(sighting.heading - state.heading, math.tau))
    chances = {intent.name: intent.probability for intent in belief.intents}
    intents = (
        f"{intent.name or 'on'} {chances.get(intent.name, 0):.0%}"
        + (f" {_name(game_pb2, 'RIGHT_OF_WAY_', intent.right_of_way)}" * bool(intent.right_of_way))
        + (" stop line" * bool(intent.route.stop_lines))
        for intent in sighting.intents
    )
    return (
        f"{sighting.id}: {dx * cos + dy * sin:+.1f} ahead, {dy * cos - dx * sin:+.1f} left,"
        f" {turn:+.0f} deg, {sighting.speed:.1f} m/s,"
        f" {_name(plan_pb2, 'STRANGER_ROLE_', belief.role)} [{', '.join(intents)}]"
    )


def _name(module: object, prefix: str, value: int) -> str:
    """That of an enum's value, or its number if a newer server has sent it."""
    names = {each: name for name, each in vars(module).items() if name.startswith(prefix)}
    return names.get(value, str(value)).removeprefix(prefix).lower()
