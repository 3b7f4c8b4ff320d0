"""Sightings, beliefs and the escape."""

import math

import pytest
from numpy.testing import assert_array_equal
from servers import ROOT

import parley
from parley.v1 import plan_pb2
from parley.v1.planner_pb2 import PlanFilter, Sighting


@pytest.fixture
def game():
    return parley.read_game(ROOT / "client/interop/among-strangers.json")


def states(time):
    return {"ego": [10 * time, 0, 0, 10], "lorry": [-60 + 8 * time, 3.6, 0, 8]}


def van(time):
    return Sighting(id="van", x=25 + 10 * time, speed=10, length=5, width=2)


def see(session, time):
    return session.replan(time, states(time), sightings=[van(time)])


def test_an_empty_list_says_that_nobody_is_seen_and_no_list_says_nothing(client, game):
    session = client.open(game)
    assert list(see(session, 0).beliefs) == ["lorry", "van"]
    assert list(session.replan(0.1, states(0.1)).beliefs) == ["lorry", "van"]
    assert list(session.replan(0.2, states(0.2), sightings=[]).controls) == ["ego", "lorry"]


@pytest.mark.parametrize(
    "bad, field",
    [
        (Sighting(id="bad", radius=1, speed=math.nan), "sightings.items[1].speed"),
        ({"id": "bad"}, "sightings.items[1]"),
    ],
)
def test_a_bad_sighting_is_named(client, game, bad, field):
    session = client.open(game)
    with pytest.raises(parley.UpdateRejectedError) as raised:
        session.replan(0, states(0), sightings=[van(0), bad])
    assert raised.value.field == field
    assert "van" in see(session, 0).beliefs


def test_each_steered_player_has_its_own_rows_of_the_escape():
    message = plan_pb2.Plan(
        players=[
            {"id": "a", "controls": [0] * 2, "states": [0] * 3},
            {"id": "van", "controls": [0] * 2, "states": [0] * 3, "belief": {}},
            {"id": "b", "controls": [0] * 4, "states": [0] * 6},
        ],
        escape={"player_ids": ["a", "b"], "controls": range(1, 7), "states": range(11, 20)},
    )
    plan = parley.Plan(message, 2)
    assert list(plan.beliefs) == ["van"]
    assert list(plan.escape_controls) == ["a", "b"]
    assert_array_equal(plan.escape_controls["b"], [[3, 4], [5, 6]])
    assert_array_equal(plan.escape_states["b"], [[14, 15], [16, 17], [18, 19]])
    assert not plan.escape_controls["a"].flags.writeable


@pytest.mark.parametrize("controls_only", [False, True])
def test_with_no_newer_plan_a_steered_player_follows_the_escape(client, game, controls_only):
    session = client.open(game, plan_filter=PlanFilter(controls_only=controls_only))
    plan = see(session, 0)
    assert (plan.escape_controls["ego"] != plan.controls["ego"]).any()
    assert list(plan.escape_states) == ([] if controls_only else ["ego"])
    followed = [session.control_at("ego", 0.2 * row) for row in range(20)]
    assert_array_equal(followed, plan.escape_controls["ego"])
    assert session.control_at("ego", 4) is None
    assert_array_equal(session.control_at("van", 0), plan.control["van"])


def test_a_new_server_keeps_the_beliefs(relay, relayed, other_server, game):
    session = relayed.open(game)
    first, *_, learned = [see(session, tick / 10) for tick in range(21)]
    relay.port = other_server.port
    relay.cut()
    restored = see(session, 2.1)
    for stranger in ("lorry", "van"):
        before, known, after = (
            plan.beliefs[stranger].speed_deviation for plan in (first, learned, restored)
        )
        assert abs(after - known) < (before - known) / 4


def test_a_new_server_is_told_where_the_last_sightings_are(relay, relayed, other_server, game):
    session = relayed.open(game)
    see(session, 0)
    relay.port = other_server.port
    relay.cut()
    with pytest.raises(parley.UpdateRejectedError):
        session.replan(0.5, {"ego": [0]})
    assert session.replan(0.5, states(0.5)).states["van"][0, 0] == pytest.approx(30, abs=0.1)


def test_sightings_whose_plan_was_lost_stay(relay, relayed, game):
    session = relayed.open(game)
    session.replan(0, states(0))
    relay.connections[0].cut_at_answer = True
    assert "van" in see(session, 0.1).beliefs
    assert len(relay.connections) == 2
