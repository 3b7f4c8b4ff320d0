"""Solves and sessions on a good connection."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from games import MERGE_FILE, SWAPPED, after, start, swap_lead
from numpy.testing import assert_allclose, assert_array_equal
from servers import PATIENCE, ROOT

import parley
from parley.v1.planner_pb2 import PlanFilter


def test_a_plan_has_read_only_arrays_by_id(client, game):
    plan = client.solve(game)
    assert plan.converged
    assert list(plan.controls) == ["lead", "follower", "merger"]
    assert plan.controls["merger"].shape == (40, 2)
    assert plan.states["merger"].shape == (41, 4)
    assert_array_equal(plan.states["merger"][0], game.players[2].state)
    assert_array_equal(plan.control["merger"], plan.message.players[2].control)
    # Rows are steps: speed gains the acceleration times dt.
    assert_allclose(
        np.diff(plan.states["merger"][:, 3]), game.dt * plan.controls["merger"][:, 1], atol=1e-9
    )
    with pytest.raises(ValueError, match="read-only"):
        plan.control["merger"][0] = 0


def test_a_player_with_no_controls_has_empty_rows(client, game):
    clock = game.players.add(id="clock", state=[0])
    clock.model.custom.states.add(name="elapsed", rate="1")
    plan = client.solve(game)
    assert plan.controls["clock"].shape == (40, 0)
    assert_allclose(plan.states["clock"][-1], [3])


def test_a_plan_that_did_not_converge_is_returned(client, game):
    game.solver.max_newton_steps = 1
    assert not client.solve(game).converged


def test_filters(client, game):
    only = PlanFilter(players=["merger"], controls_only=True)
    session = client.open(game, plan_filter=only)
    for plan in (client.solve(game, plan_filter=only), session.replan(0, {})):
        assert list(plan.controls) == ["merger"]
        assert plan.states == {}


def test_an_initial_guess_starts_warm(client, game):
    solved = client.solve(game)
    assert not client.open(game).replan(0, {}).message.stats.warm_started
    for guess in (solved, solved.message):
        assert client.open(game, initial_guess=guess).replan(0, {}).message.stats.warm_started


def test_states_may_be_any_vector(client, game):
    states = {
        "lead": (0, 0, 0, 1),
        "follower": np.array([-1, 0, 0, 0.5], np.float32),
        "merger": np.array([[-2, 9], [0, 9], [0, 9], [0.5, 9]])[:, 0],
    }
    plan = client.open(game).replan(np.float64(0), states)
    for player, state in states.items():
        assert_array_equal(plan.states[player][0], state)


def test_every_part_of_an_update_arrives(client, game):
    game.parameters["top"] = 5
    game.constraints.add(expression="follower.speed <= top", first_step=20)
    game.players[2].limits.control_rate_min[:] = [-10, -10]
    game.players[2].limits.control_rate_max[:] = [10, 10]
    session = client.open(game)
    plan = session.replan(0, start(game), last_controls={"merger": [0, -2]})
    assert plan.control["merger"][1] <= -2 + 10 * game.dt + 1e-9
    plan = session.replan(1, {}, delay=0.01, edit=swap_lead(), parameters={"top": 0.4})
    assert (plan.message.sequence, plan.message.time, plan.message.delay_seconds) == (2, 1, 0.01)
    assert list(plan.controls) == SWAPPED
    assert plan.states["follower"][-1, 3] < 0.402
    with pytest.raises(parley.UpdateRejectedError, match="^budget_seconds: "):
        session.replan(2, {}, budget=-1)


@pytest.mark.parametrize(
    "states, last_controls, field",
    [
        ({"lead": [0, 0, np.nan, 1]}, {}, "states[0].state[2]"),
        ({"lead": [0, 0, 0]}, {}, "states[0].state"),
        ({"nobody": [0, 0, 0, 1]}, {}, "states[0].id"),
        ({7: [0, 0, 0, 1]}, {}, "states[0].id"),
        ({"lead": np.zeros((2, 2))}, {}, "states[0].state"),
        ({"lead": [0, 0, [0, 1]]}, {}, "states[0].state"),
        ({"lead": [0, 0, 0, 1j]}, {}, "states[0].state"),
        ({"lead": "0001"}, {}, "states[0].state"),
        ({"lead": [0, 0, 0, 1]}, {"lead": 3}, "states[0].last_control"),
        ({}, {"lead": [0, 0]}, "last_controls"),
    ],
)
def test_a_bad_update_names_its_field_and_the_session_goes_on(
    client, game, states, last_controls, field
):
    session = client.open(game)
    first = session.replan(0, start(game))
    with pytest.raises(parley.UpdateRejectedError) as caught:
        session.replan(9, states, last_controls=last_controls)
    assert caught.value.field == field
    assert caught.value.message
    assert session.replan(game.dt, after(first)).message.stats.warm_started


def test_control_at(client, game):
    with client.open(game) as session:
        assert session.control_at("lead", 0) is None
        rows = session.replan(100, start(game), delay=0.02).controls["lead"]
    for step in range(40):
        assert_array_equal(session.control_at("lead", 100.02 + step * game.dt), rows[step])
    assert_array_equal(session.control_at("lead", 0), rows[0])
    assert session.control_at("lead", 103.02) is None
    assert session.control_at("nobody", 100) is None
    with pytest.raises(ValueError, match="^time: "):
        session.control_at("lead", np.nan)


def test_concurrent_calls_each_get_their_own_plan(client, game):
    session = client.open(game)
    places = [-0.8 + i / 1000 for i in range(16)]
    with ThreadPoolExecutor(4) as pool:
        plans = list(pool.map(lambda x: session.replan(0, {"lead": [x, -0.05, 0, 0.6]}), places))
    assert [plan.states["lead"][0, 0] for plan in plans] == places
    assert sorted(plan.message.sequence for plan in plans) == list(range(1, 17))


def test_the_example_merges(server):
    example = ROOT / "client/python/examples/closed_loop.py"
    output = subprocess.check_output(
        [sys.executable, example, server.address, MERGE_FILE], text=True, timeout=PATIENCE
    )
    assert output.startswith("60 plans converged")
