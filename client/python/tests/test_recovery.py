"""Lost streams, and servers that stop."""

from contextlib import closing

import numpy as np
import pytest
from games import SWAPPED, after, car, start, swap_lead
from numpy.testing import assert_allclose, assert_array_equal
from servers import PATIENCE, Relay, Server, eventually

import parley
from parley.v1.planner_pb2 import Edit, PlanFilter


@pytest.mark.parametrize("moved", [False, True], ids=["same server", "other server"])
@pytest.mark.parametrize("loss", ["cut_at_request", "cut_at_answer"])
def test_an_edit_in_flight_is_applied_once(relay, relayed, other_server, game, loss, moved):
    session = relayed.open(game)
    session.replan(0, start(game))
    setattr(relay.connections[0], loss, True)
    if moved:
        relay.port = other_server.port
    plan = session.replan(game.dt, {}, edit=swap_lead())
    assert len(relay.connections) == 2
    assert list(plan.controls) == SWAPPED
    assert plan.converged and plan.message.stats.warm_started
    # Only a server that has applied the update is asked for its plan under a new number.
    assert plan.message.sequence == (3 if loss == "cut_at_answer" and not moved else 2)

    relay.port = other_server.port
    relay.cut()
    assert list(session.replan(2 * game.dt, after(plan)).controls) == SWAPPED


def test_a_lost_rejection_is_raised_and_not_applied(relay, relayed, other_server, game):
    session = relayed.open(game)
    session.replan(0, start(game))
    relay.connections[0].cut_at_answer = True
    with pytest.raises(parley.UpdateRejectedError, match=r"^states\[0\].state: "):
        session.replan(game.dt, {"merger": [0]}, edit=swap_lead())
    assert len(relay.connections) == 2
    relay.port = other_server.port
    relay.cut()
    assert list(session.replan(game.dt, {}).controls) == ["lead", "follower", "merger"]


def test_a_killed_server_is_replaced_with_every_kind_of_edit(server, relay, relayed, game):
    game.parameters["top"] = 5
    game.solver.residual_tolerance = game.solver.violation_tolerance = 1e-6
    slower = car("lead", 0)
    slower.ClearField("state")
    slower.cost.goal[3] = 0.7
    edit = Edit(put_players=[slower, car("late", -2)], put_parameters={"low": 0.5})
    edit.boundaries.SetInParent()
    edit.obstacles.items.add(sphere={"center": {"x": -1.2, "y": -0.15}, "radius": 0.05})
    edit.constraints.items.add(expression="lead.speed <= top", first_step=30)
    edit.constraints.items.add(expression="late.speed <= low", first_step=30)
    with Server() as doomed:
        relay.port = doomed.port
        session = relayed.open(game)
        plan = session.replan(0, start(game), edit=edit)
        plan = session.replan(game.dt, after(plan), parameters={"top": 0.65})
        game.Clear()  # The session has its own copies.
        edit.Clear()
    relay.port = server.port
    restored = session.replan(plan.message.time, {})
    assert restored.converged and restored.message.stats.warm_started
    assert list(restored.states) == ["lead", "follower", "merger", "late"]
    for player, states in plan.states.items():
        assert_allclose(restored.states[player], states, atol=1e-3)
    assert restored.states["lead"][-1, 3] == pytest.approx(0.65, abs=0.002)
    assert restored.states["late"][-1, 3] == pytest.approx(0.5, abs=0.002)


def test_a_filter_outlives_a_player_that_it_names(relay, relayed, other_server, game):
    session = relayed.open(game, plan_filter=PlanFilter(players=["lead", "merger"]))
    session.replan(0, {}, edit=swap_lead())
    relay.port = other_server.port
    relay.cut()
    assert list(session.replan(0, {}).controls) == ["merger"]


def test_a_draining_server_is_used_until_another_accepts(server, game):
    with (
        Server("--grace=600") as draining,
        closing(Relay(draining.port)) as relay,
        parley.Client(relay.address, timeout=PATIENCE) as client,
    ):
        session = client.open(game)
        session.replan(0, start(game))
        relay.port, relay.hold_new = server.port, True
        draining.process.terminate()
        eventually(lambda: session.replan(0, {}).converged and len(relay.connections) > 1)
        # The next stream has been given the game without this edit.
        assert list(session.replan(0, {}, edit=swap_lead()).controls) == SWAPPED
        relay.hold_new = False
        relay.connections[-1].flowing.set()

        def left():
            assert list(session.replan(0, {}).controls) == SWAPPED
            return draining.process.poll() is not None

        eventually(left)
        assert draining.process.returncode == 0
        assert left()


@pytest.mark.parametrize("reconnect_for", [0, 0.2])
def test_reconnecting_ends_and_the_last_plan_stays(relay, game, reconnect_for):
    with parley.Client(relay.address, reconnect_for=reconnect_for) as client:
        session = client.open(game)
        plan = session.replan(0, start(game))
        relay.port = None
        relay.cut()
        for _ in range(2):
            with pytest.raises(parley.CallError, match="^UNAVAILABLE: ") as caught:
                session.replan(1, {})
            assert ("could not reconnect" in caught.value.details) == (reconnect_for > 0)
        assert_array_equal(session.control_at("lead", 0), plan.control["lead"])


def test_the_largest_plan_is_restored(relay, relayed, other_server, game):
    game.ClearField("boundaries")
    game.ClearField("players")
    game.steps, game.dt = 989, 0.02
    # Few players with many states, and no position: a large plan that is quick to make.
    rates = [{"name": f"s{index}", "rate": "self.u"} for index in range(12)]
    model = {"custom": {"states": rates, "controls": ["u"]}}
    cost = {"goal": [0] * 12, "state_weights": [1] * 12, "control_weights": [1]}
    for index in range(40):
        game.players.add(id=f"p{index}", model=model, cost=cost, state=[0] * 12)
    session = relayed.open(game)
    assert session.replan(0, {}).message.ByteSize() > 0.98 * (4 << 20)
    relay.port = other_server.port
    relay.cut()
    plan = session.replan(0, {})
    assert plan.converged and plan.message.stats.warm_started
    assert np.stack(list(plan.states.values())).shape == (40, 990, 12)
