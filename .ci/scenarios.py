"""Drives every CommonRoad file in a folder in reactive traffic, and in any other kind named.

Fails if fewer than nine in ten reach their goal unharmed in reactive traffic.
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

PARLEY = Path(__file__).resolve().parent.parent / "bin/parley"


def drive(scenario: Path, traffic: str) -> dict[str, Any]:
    command = [str(PARLEY), "simulate", "--json", "--traffic", traffic, str(scenario)]
    run = subprocess.run(command, capture_output=True, text=True, timeout=300)
    if not run.stdout:
        sys.exit(run.stderr)
    result: dict[str, Any] = json.loads(run.stdout)
    return result


def faults(result: dict[str, Any]) -> list[str]:
    found = {
        "goal missed": not result["goal_reached"],
        "collision": result["collisions"] > 0,
        "off the road": result["off_road"] > 0,
    }
    return [fault for fault, occurred in found.items() if occurred]


def cells(result: dict[str, Any]) -> str:
    gap = result["least_clearance"]
    return " | ".join(
        [
            ", ".join(faults(result)) or "arrived",
            "" if gap is None else f"{gap:.1f} m",
            f"{result['converged'] / result['replans']:.0%}",
            f"{1e3 * result['latency_p50_seconds']:.1f} ms",
        ]
    )


def main(folder: str, *kinds: str) -> None:
    scenarios = sorted(Path(folder).glob("*.xml"))
    failed = 0
    for scenario in scenarios:
        results = [drive(scenario, traffic) for traffic in ("reactive", *kinds)]
        failed += bool(faults(results[0]))
        print(f"| `{scenario.stem}` | {' | '.join(map(cells, results))} |", flush=True)
    if not scenarios or 10 * failed > len(scenarios):
        sys.exit(f"{failed} of {len(scenarios)} scenarios failed")


if __name__ == "__main__":
    main(*sys.argv[1:])
