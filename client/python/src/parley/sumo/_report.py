"""Progress, and the results as JSON or text."""

import sys
import time
from dataclasses import asdict
from typing import Any

import numpy as np

from parley.sumo._clock import Clock
from parley.sumo._fleet import Fleet
from parley.sumo._simulator import STEP

Summary = dict[str, Any]


class Progress:
    """One line on standard error. A terminal has it redrawn, and a log gets it now and then."""

    def __init__(self, title: str, in_place: bool) -> None:
        self._title = title
        self._in_place = in_place and sys.stderr.isatty()
        self._line = ""
        self._shown_at = time.monotonic()

    def __call__(self, now: float, ended: int, trips: int) -> None:
        self._line = f"{self._title}: {now:.1f} s, {ended} of {trips} trips ended"
        if time.monotonic() - self._shown_at > (0.2 if self._in_place else 10):
            self._show("" if self._in_place else "\n")

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *exception: object) -> None:
        if self._line:
            self._show("\n")

    def _show(self, end: str) -> None:
        self._shown_at = time.monotonic()
        print("\r" * self._in_place + self._line, end=end, file=sys.stderr, flush=True)


def summarise(fleet: Fleet, clock: Clock, passed_over: int) -> Summary:
    results, collisions = fleet.results, fleet.collisions.all()
    arrived = [result for result in results if result.outcome == "arrived"]
    pairs = [(a.seconds, a.trip.seconds) for a in arrived if a.seconds and a.trip.seconds]
    ours, theirs = sum(pair[0] for pair in pairs), sum(pair[1] for pair in pairs)
    work = np.array(clock.work or [0.0])
    return {
        "trips": len(results),
        "arrived": len(arrived),
        "collisions": len(collisions),
        "collisions_caused": sum(collision.caused for collision in collisions),
        "red_lights": sum(len(result.red_lights) for result in results),
        "time_ratio": round(ours / theirs, 4) if pairs else None,
        "trip_seconds": _tenths(ours),
        "sumo_trip_seconds": _tenths(theirs),
        "passed_over": passed_over,
        "plans": fleet.plans,
        "converged": fleet.converged,
        "most_at_once": fleet.most_at_once,
        "steps": len(clock.work),
        "late_steps": int((work > STEP).sum()),
        "step_seconds_p99": round(float(np.percentile(work, 99)), 4),
        "real_time_factor": round(STEP * len(work) / clock.elapsed, 3) if clock.elapsed else None,
        "vehicles": [
            {
                "id": result.trip.id,
                "outcome": result.outcome,
                "departure": _tenths(result.departure),
                "seconds": _tenths(result.seconds),
                "sumo_seconds": _tenths(result.trip.seconds),
                "red_lights": result.red_lights,
            }
            for result in results
        ],
        "collision_list": [asdict(collision) for collision in collisions],
    }


def has_passed(summary: Summary) -> bool:
    faults = summary["collisions_caused"] + summary["red_lights"]
    return bool(faults == 0 and summary["arrived"] == summary["trips"])


def as_text(summary: Summary) -> str:
    ratio = summary["time_ratio"]
    rows = {
        "trips": "{trips}, with up to {most_at_once} at once",
        "arrived": "{arrived}",
        "collisions": "{collisions}, of which Parley caused {collisions_caused}",
        "red lights": "{red_lights}",
        "time ratio": "none" if ratio is None else "{time_ratio:.3f} of SUMO's own driver's time",
        "plans": "{plans}, of which {converged} converged",
        "steps": "{steps}, of which {late_steps} took longer than real time",
    }
    lines = [f"{name:<12}{text.format_map(summary)}" for name, text in rows.items()]
    for vehicle in summary["vehicles"]:
        if vehicle["outcome"] != "arrived":
            lines.append(f"{vehicle['id']}: {vehicle['outcome']}")
        lines += (f"{vehicle['id']}: ran a red light at {at:g} s" for at in vehicle["red_lights"])
    for collision in summary["collision_list"]:
        lines.append("{collider}: hit {victim} at {time:g} s, on lane {lane}".format_map(collision))
    return "\n".join(lines)


def _tenths(seconds: float | None) -> float | None:
    return None if seconds is None else round(seconds, 1)
