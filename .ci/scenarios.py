"""Drives CommonRoad files, and prints a table with a column for each rate and kind of traffic.

It fails if the ego is ever at fault: for a collision, for leaving the road, or for a broken rule.
It also fails if a column has fewer arrivals than --arrivals.
"""

import json
import subprocess
import sys
from argparse import ArgumentParser
from itertools import product
from pathlib import Path
from typing import Any

PARLEY = Path(__file__).resolve().parent.parent / "bin/parley"


def drive(scenario: Path, rate: int, traffic: str) -> dict[str, Any]:
    command = [str(PARLEY), "simulate", "--json", f"--rate={rate}", f"--traffic={traffic}"]
    run = subprocess.run([*command, str(scenario)], capture_output=True, text=True, timeout=600)
    if not run.stdout:
        sys.exit(run.stderr)
    result: dict[str, Any] = json.loads(run.stdout)
    return result


def faults(result: dict[str, Any]) -> list[str]:
    found = {
        "caused a collision": result["collisions_at_fault"] > 0,
        "off the road": result["off_road"] > 0,
    }
    rules = sorted({breach["rule"] for breach in result["breaches"]})
    return [fault for fault, occurred in found.items() if occurred] + rules


def cell(result: dict[str, Any]) -> str:
    if result["passed"]:
        return "passed"
    words = ["arrived" if result["goal_reached"] else "goal missed", *faults(result)]
    if result["collisions"] > result["collisions_at_fault"]:
        words.append("was hit")
    if result["converged"] < 0.99 * result["replans"]:
        words.append(f"{100 * result['converged'] // result['replans']:.0f}% converged")
    return ", ".join(words)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--rates", nargs="+", type=int, default=[20])
    parser.add_argument("--traffic", nargs="+", default=["reactive"])
    parser.add_argument("--arrivals", type=int, default=1)
    options = parser.parse_args()
    columns = list(product(options.rates, options.traffic))
    arrivals = [0] * len(columns)
    at_fault = []
    print("| Scenario |", *(f"{rate} Hz, {traffic} |" for rate, traffic in columns))
    print("|---" * (1 + len(columns)) + "|")
    for folder in options.folders:
        for scenario in sorted([*folder.glob("*.xml"), *folder.glob("*.pb")]):
            results = [drive(scenario, *column) for column in columns]
            name = scenario.name.removesuffix(".xml")
            print(f"| `{name}` | {' | '.join(map(cell, results))} |", flush=True)
            arrivals = [count + one["goal_reached"] for count, one in zip(arrivals, results)]
            if any(map(faults, results)):
                at_fault.append(name)
    if at_fault:
        sys.exit(f"the ego was at fault in {', '.join(at_fault)}")
    if min(arrivals) < options.arrivals:
        sys.exit(f"only {min(arrivals)} arrived, and {options.arrivals} should")


if __name__ == "__main__":
    main()
