import json
import os
import re
import socket
import subprocess
import sys

import pytest
from crossroads import build, vehicle
from servers import PATIENCE

BLIND = "from parley.sumo._traffic import Traffic; Traffic.sightings = lambda *_: []"
COLOUR_BLIND = "from parley.sumo._signals import Signals; Signals.halt = lambda *_: None"
NO_LIBSUMO = "sys.modules['libsumo'] = None"
NO_SUMO = "sys.modules['libsumo'] = sys.modules['traci'] = None"
CRASH = "import os, libsumo; libsumo.simulationStep = lambda: os._exit(9)"

PARKED = vehicle("parked", "wc ce", 0, '<stop lane="ce_0" endPos="30" duration="15"/>')


def command(*arguments, fault="pass", **variables):
    main = "from parley.sumo._command import main; sys.exit(main())"
    return subprocess.run(
        [sys.executable, "-c", f"import sys; {fault}; {main}", *map(str, arguments)],
        capture_output=True,
        text=True,
        timeout=10 * PATIENCE,
        env=os.environ | variables,
    )


@pytest.fixture
def drive(server):
    def run(config, *arguments, fault="pass"):
        options = ["--server", server.address, "--budget", 60, "--timeout", 60, "--json"]
        done = command(config, *options, *arguments, fault=fault)
        assert done.returncode in (0, 1) and done.stdout, done.stderr
        return json.loads(done.stdout) | {"status": done.returncode, "log": done.stderr}

    return run


def verdict(results):
    keys = ("status", "trips", "arrived", "collisions", "collisions_caused", "red_lights")
    return tuple(results[key] for key in keys)


def test_it_changes_lanes_waits_at_red_and_turns(tmp_path, drive):
    config = build(tmp_path, "traffic_light", vehicle("ego", "wc cn"))
    results = drive(config, "--trace", "ego")
    assert verdict(results) == (0, 1, 1, 0, 0, 0)
    assert results["vehicles"][0]["seconds"] > 20
    assert 0.9 < results["time_ratio"] < 1.1
    assert "wc_0 at" in results["log"] and "wc_1 at" in results["log"]
    assert not (tmp_path / "trips.xml").exists()


def test_a_driver_that_sees_no_lights_is_caught(tmp_path, drive):
    config = build(tmp_path, "traffic_light", vehicle("ego", "wc cn"))
    assert verdict(drive(config, fault=COLOUR_BLIND)) == (1, 1, 1, 0, 0, 1)


def test_only_a_blind_driver_hits_a_car_that_has_stopped(tmp_path, drive):
    config = build(tmp_path, "priority", PARKED, vehicle("ego", "wc ce", 5))
    assert verdict(drive(config, "--vehicles", "ego")) == (0, 1, 1, 0, 0, 0)
    blind = drive(config, "--vehicles", "ego", fault=BLIND)
    assert verdict(blind) == (1, 1, 1, 1, 1, 0)
    assert [(a["collider"], a["victim"]) for a in blind["collision_list"]] == [("ego", "parked")]


def test_only_blind_drivers_collide_in_a_junction(tmp_path, drive):
    nearer = 'departSpeed="max" departPos="3"'
    config = build(tmp_path, "priority", vehicle("a", "wc ce"), vehicle("b", "sc cn", more=nearer))
    results = drive(config, "--vehicles", "100%")
    assert verdict(results) == (0, 2, 2, 0, 0, 0)
    assert results["most_at_once"] == 2
    blind = drive(config, "--vehicles", "100%", fault=BLIND)
    assert verdict(blind) == (1, 2, 2, 1, 1, 0)
    assert blind["collision_list"][0]["kind"] == "junction"


def test_sumos_drivers_keep_behind_a_parley_vehicle(tmp_path, drive):
    traffic = vehicle("ego", "sc cn"), vehicle("follower", "sc cn", 3)
    assert verdict(drive(build(tmp_path, "traffic_light", *traffic))) == (0, 1, 1, 0, 0, 0)


def test_a_trip_that_runs_out_of_time_has_not_arrived(tmp_path, drive):
    results = drive(build(tmp_path, "priority", vehicle("ego", "wc ce")), "--timeout", 2)
    assert verdict(results) == (1, 1, 0, 0, 0, 0)
    assert (results["vehicles"][0]["outcome"], results["time_ratio"]) == ("timed out", None)


def test_a_count_passes_over_a_vehicle_with_stops(tmp_path, drive):
    traffic = [PARKED, *(vehicle(name, "sc cn", 3 * int(name)) for name in "123")]
    results = drive(build(tmp_path, "priority", *traffic), "--vehicles", 2, "--timeout", 1)
    assert [each["id"] for each in results["vehicles"]] == ["1", "2"]
    assert results["passed_over"] == 1


def test_without_libsumo_it_starts_sumo(tmp_path, drive):
    config = build(tmp_path, "priority_stop", vehicle("ego", "sc ce"))
    results = drive(config, "--trace", "ego", fault=NO_LIBSUMO)
    assert verdict(results) == (0, 1, 1, 0, 0, 0)
    speeds = re.findall(r"([0-9.]+) m/s;.*stop sign in", results["log"])
    assert min(map(float, speeds)) < 0.3


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["--vehicles", "0"], "a count of at least 1"),
        (["--vehicles", "120%"], "up to 100%"),
        (["--vehicles", "nobody"], "no vehicle 'nobody' departs"),
        (["--vehicles", "parked"], "it has stops to make"),
        (["--after", "500"], "no vehicle that can be taken over"),
        (["--trace", "parked"], "not among the vehicles taken over"),
        (["--timeout", "nan"], "expected seconds"),
    ],
)
def test_bad_options(tmp_path, arguments, message):
    done = command(build(tmp_path, "priority", PARKED, vehicle("ego", "sc cn")), *arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr and "Traceback" not in done.stderr


def test_bad_files_and_a_missing_sumo(tmp_path):
    def refusal(config, fault="pass"):
        done = command(config, fault=fault)
        assert (done.returncode, done.stdout) == (2, "") and "Traceback" not in done.stderr
        return done.stderr

    config = build(tmp_path, "priority", vehicle("ego", "wc nowhere"))
    assert "nowhere" in refusal(config)
    assert "install Debian's sumo" in refusal(config, NO_SUMO)
    assert "no such file" in refusal(tmp_path / "absent.sumocfg")
    build(tmp_path, "priority", vehicle("ego", "wc ce"))
    assert "the simulation crashed" in refusal(config, CRASH)
    build(tmp_path, "priority", vehicle("ego", "wc ce"), options=["--no-internal-links"])
    assert "--no-internal-links" in refusal(config)
    config.write_text("not XML")
    assert "SUMO stopped" in refusal(config)


def test_no_server(tmp_path):
    config = build(tmp_path, "priority", vehicle("ego", "wc ce"))
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        done = command(config, "--server", f"127.0.0.1:{deaf.getsockname()[1]}")
    assert (done.returncode, done.stdout) == (3, "")
    done = command(config, PARLEY_SERVER=str(tmp_path / "absent"))
    assert done.returncode == 3 and "cannot run" in done.stderr
