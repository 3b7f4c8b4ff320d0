#!/usr/bin/python3
"""Drives trips on Debian's SUMO networks with parley-sumo, and prints a table of the results.

It fails unless Parley causes no collision, runs no red light, arrives on 98% of the trips and
takes at most 1.1 times as long as SUMO's own driver. The Python client must be importable.
"""

import json
import os
import subprocess
import sys
from argparse import ArgumentParser, Namespace
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple
from xml.etree import ElementTree

import parley

TOOLS = Path(os.environ.get("SUMO_HOME") or "/usr/share/sumo") / "tools"
REAL = "sumolib/scenario/scenarios/RealWorld"
BERLIN_ROUTES = ["passenger", "truck", "passenger_mw", "truck_mw", "passenger_mwb", "truck_mwb"]
# The lights of SUMO's games stay green until a player switches them. Here they switch in time.
PLAYERS_PHASE, GREEN_SECONDS = 1000, "20"


class Scenario(NamedTuple):
    """Files, since the configurations that come with them are games, or name missing files."""

    folder: str
    network: str
    routes: list[str]
    additions: list[str]
    # Enough to fill the trips within a few minutes, and leave most vehicles to SUMO.
    share: str


NETWORKS = {
    "berlin": Scenario(
        "game/A10KW",
        "osm.net.xml",
        [*(f"osm.{kind}.rou.xml" for kind in BERLIN_ROUTES), "extra.rou.xml"],
        [],
        "25%",
    ),
    "bologna": Scenario(
        f"{REAL}/acosta",
        "acosta_buslanes.net.xml",
        ["acosta.rou.xml"],
        ["acosta_vtypes.add.xml", "acosta_tls.add.xml"],
        "25%",
    ),
    "brunswick": Scenario("game/bs3d", "bs.net.xml", ["bs3d.rou.xml"], [], "40%"),
    "cross": Scenario("game/cross", "cross.net.xml", ["cross.rou.xml"], [], "40%"),
    "rilsa": Scenario(
        f"{REAL}/RiLSA_example1",
        "rilsa1.net.xml",
        ["genroutes.rou.xml"],
        ["vtypes.add.xml", "rilsa1_tls.add.xml"],
        "40%",
    ),
}
COUNTS = ["trips", "arrived", "collisions", "collisions_caused", "red_lights"]
TIMES = ["trip_seconds", "sumo_trip_seconds"]


def timed_lights(network: Path) -> ElementTree.ElementTree:
    """A game's light has a program for each of its stages. This runs them one after another."""
    stages: dict[str, list[ElementTree.Element]] = {}
    for program in ElementTree.parse(network).findall("tlLogic"):
        phases = program.findall("phase")
        endless = [phase for phase in phases if float(phase.attrib["duration"]) >= PLAYERS_PHASE]
        for phase in endless:
            phase.set("duration", GREEN_SECONDS)
        if endless:
            stages.setdefault(program.attrib["id"], []).extend(phases)
    root = ElementTree.Element("additional")
    for light, phases in stages.items():
        timed = ElementTree.SubElement(root, "tlLogic", id=light, type="static", programID="timed")
        timed.extend(phases)
    return ElementTree.ElementTree(root)


def configuration(name: str, folder: Path) -> Path:
    scenario = NETWORKS[name]
    source = TOOLS / scenario.folder
    if not source.is_dir():
        raise SystemExit(f"{source} is missing: install Debian's sumo-tools, or set SUMO_HOME")
    lights = folder.resolve() / f"{name}.add.xml"
    timed_lights(source / scenario.network).write(lights)
    files = {
        "net-file": [source / scenario.network],
        "route-files": [source / file for file in scenario.routes],
        "additional-files": [lights, *(source / file for file in scenario.additions)],
    }
    root = ElementTree.Element("configuration")
    for option, paths in files.items():
        ElementTree.SubElement(root, option, value=",".join(map(str, paths)))
    ElementTree.SubElement(root, "ignore-route-errors", value="true")
    ElementTree.ElementTree(root).write(folder / f"{name}.sumocfg")
    return folder / f"{name}.sumocfg"


def drive(name: str, folder: Path, server: str, options: Namespace) -> dict[str, Any]:
    command = [sys.executable, "-m", "parley.sumo", str(configuration(name, folder))]
    command += ["--vehicles", NETWORKS[name].share, "--trips", str(options.trips)]
    command += ["--seed", str(options.seed), "--timeout", "400", "--server", server, "--json"]
    print(*command, file=sys.stderr)
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    if done.returncode > 1 or not done.stdout:
        raise SystemExit(f"parley-sumo ended with status {done.returncode} on {name}")
    (folder / f"{name}.json").write_text(done.stdout)
    results: dict[str, Any] = json.loads(done.stdout)
    return results


def time_ratio(results: dict[str, Any]) -> float:
    ours, theirs = (results[key] for key in TIMES)
    return float(ours / theirs if theirs else "nan")


def row(name: str, results: dict[str, Any]) -> str:
    cells = [name, *(str(results[key]) for key in COUNTS), f"{time_ratio(results):.3f}"]
    return f"| {' | '.join(cells)} |"


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--network", action="append", choices=NETWORKS, help="default: all")
    parser.add_argument("--trips", type=int, default=40, help="on each network; default: 40")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--server", metavar="HOST:PORT", help="default: start one")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="for configurations and JSON")
    options = parser.parse_args()
    with ExitStack() as stack:
        folder = options.keep or Path(stack.enter_context(TemporaryDirectory()))
        folder.mkdir(parents=True, exist_ok=True)
        server = options.server or stack.enter_context(parley.LocalServer(warm_up=0)).address
        runs = {name: drive(name, folder, server, options) for name in options.network or NETWORKS}

    total = {key: sum(results[key] for results in runs.values()) for key in COUNTS + TIMES}
    print("| Network | Trips | Arrived | Collisions | Caused | Red lights | Time ratio |")
    print("|---|---|---|---|---|---|---|")
    for name, results in (runs | {"all": total}).items():
        print(row(name, results))
    targets = {
        "too few trips departed": total["trips"] == options.trips * len(runs),
        "Parley caused a collision": total["collisions_caused"] == 0,
        "Parley ran a red light": total["red_lights"] == 0,
        "under 98% arrived": total["arrived"] >= 0.98 * total["trips"],
        "the time ratio is over 1.1": time_ratio(total) <= 1.1,
    }
    for fault, met in targets.items():
        if not met:
            print(f"FAILED: {fault}", file=sys.stderr)
    return 0 if all(targets.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
