import math
from types import SimpleNamespace

import numpy as np
import pytest
from crossroads import build

from parley.sumo import _geometry as geometry
from parley.sumo._car import Car, State
from parley.sumo._course import Course
from parley.sumo._lane_choice import choose_lanes
from parley.sumo._network import Network
from parley.sumo._signals import Halt, Signals
from parley.sumo._ways import Ways
from parley.v1.game_pb2 import RIGHT_OF_WAY_OURS, RIGHT_OF_WAY_THEIRS, RIGHT_OF_WAY_UNSPECIFIED

CAR = Car("ego", "passenger", 5, 1.8, 2.6, 8, 50, speed_factor=1.1)
NO_LIGHTS = SimpleNamespace(trafficlight=SimpleNamespace(getIDList=tuple))


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    return Network(build(tmp_path_factory.mktemp("map"), "priority_stop").with_name("net.xml"))


def link(network, lane, edge):
    return network.lanes[lane].links_to(network.edges[edge], "passenger")[0]


def test_a_course_changes_lanes_early_and_slows_for_its_turn(network):
    route = [network.edges["wc"], network.edges["cn"]]
    course = Course(choose_lanes(route, network.lanes["wc_0"], 5, "passenger"), 5, CAR, 1)
    player = CAR.player(10)
    window = course.describe(player, 0, course.length)
    sent = player.cost.route
    line = np.array([(point.x, point.y) for point in sent.points])
    before = line[line[:, 0] < -10]
    assert np.interp([-100, -45], *before.T) == pytest.approx([-4.8, -1.6], abs=0.1)
    stop = window.distance(course.passages[0].start)
    place = geometry.points_at(line, geometry.distances(line), np.array([stop]))[0]
    along, across = abs(place - network.lanes["wc_1"].shape[-1])
    assert along < 0.3 and across < 0.7  # The line has begun to cut the corner.
    assert sent.speed_limits[0].speed == pytest.approx(12 * 1.1)
    assert sent.speed_limits[-1].speed == pytest.approx(8 * 1.1)
    assert min(sent.speeds) < min(limit.speed for limit in sent.speed_limits)


def test_a_broken_route_has_no_lanes(network):
    route = [network.edges["wc"], network.edges["sc"]]
    assert choose_lanes(route, network.lanes["wc_0"], 0, "passenger") is None


def test_a_corner_is_eased_until_a_car_can_steer_it():
    corner = np.array([(min(step, 0), max(step, 0)) for step in range(-40, 41)], dtype=float)
    line = geometry.ease(geometry.smooth(corner, 0.25), 4.5)
    assert abs(geometry.curvatures(line)).max() <= 1 / 4.5
    assert np.hypot(*(line - corner).T).max() < 3
    assert line[:15] == pytest.approx(corner[:15], abs=0.01)


def test_a_stranger_may_take_any_way_that_its_lane_has(network):
    ways = Ways().of(network.lanes["sc_0"], 70, "passenger")
    assert [way.name for way in ways] == ["cn_0", "ce_0"]
    intent = ways[0].intent((Halt(),), RIGHT_OF_WAY_OURS)
    stop = intent.route.points[0].y + intent.route.stop_lines[0].distance
    assert stop == pytest.approx(network.lanes["sc_0"].shape[-1, 1], abs=0.1)


def test_the_minor_road_stops_and_yields_until_it_has_set_off(network):
    signals = Signals(NO_LIGHTS)
    major, minor = link(network, "wc_0", "ce"), link(network, "sc_0", "cn")
    assert major.meets(minor) and not major.meets(link(network, "wc_1", "cn"))
    assert signals.halt(major) is None and signals.halt(minor).wait_seconds > 0
    assert signals.right_of_way(minor, major, False, False) == RIGHT_OF_WAY_THEIRS
    assert signals.right_of_way(major, minor, False, False) == RIGHT_OF_WAY_OURS
    assert signals.right_of_way(major, minor, False, True) == RIGHT_OF_WAY_UNSPECIFIED


def test_sumo_has_the_front_bumper_and_a_compass():
    state = State.from_sumo((10, 20), 0, 3, length=4)
    assert state == pytest.approx((10, 18, math.pi / 2, 3))
    assert state.to_sumo(4) == pytest.approx((10, 20, 0))


def test_brakes_stop_a_car_and_no_more():
    assert CAR.advance(State(0, 0, 0, 4), 0, -99, 1) == pytest.approx((1, 0, 0, 0))
