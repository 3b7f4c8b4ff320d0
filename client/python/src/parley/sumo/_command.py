"""The command line."""

import json
import math
import os
import signal
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import parley
from parley.sumo._apart import apart
from parley.sumo._clock import Clock
from parley.sumo._errors import InputError
from parley.sumo._fleet import Fleet, Settings
from parley.sumo._network import Network
from parley.sumo._report import Progress, Summary, as_text, has_passed, summarise
from parley.sumo._simulator import Sumo, simulate
from parley.sumo._trips import Baseline, Choice, run_baseline

_DONE, _CHECK_FAILED, _BAD_INPUT, _UNREACHABLE, _INTERRUPTED = 0, 1, 2, 3, 130
_BUDGET = 1.0
_REAL_TIME_BUDGET = 0.05


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    # As after Ctrl-C, the server and SUMO are then ended too.
    handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        summary = _run(options)
    except (InputError, ValueError) as error:
        return _fail(str(error), _BAD_INPUT)
    except parley.CallError as error:
        refused = error.code.name == "INVALID_ARGUMENT"
        return _fail(f"the server: {error}", _BAD_INPUT if refused else _UNREACHABLE)
    except KeyboardInterrupt:
        return _fail("interrupted", _INTERRUPTED)
    finally:
        signal.signal(signal.SIGTERM, handler)
    print(json.dumps(summary, indent=2) if options.json else as_text(summary))
    return _DONE if has_passed(summary) else _CHECK_FAILED


def _run(options: Namespace) -> Summary:
    config: Path = options.config
    if not config.is_file():
        raise InputError(f"{config}: no such file")
    most = min(options.vehicles.most, options.trips)
    choice = replace(options.vehicles, most=most, after=options.after, until=options.until)
    if choice.ids and most < len(choice.ids):
        raise InputError("--trips is less than the number of ids in --vehicles")
    baseline = apart(lambda: _let_sumo_drive(options, choice))
    if options.trace is not None and all(trip.id != options.trace for trip in baseline.trips):
        raise InputError(f"--trace: {options.trace!r} is not among the vehicles taken over")
    if options.server is not None:
        return apart(lambda: _let_parley_drive(options, baseline, options.server))
    print("starting a Parley server", file=sys.stderr)
    with parley.LocalServer(warm_up=None if options.real_time else 0) as server:
        return apart(lambda: _let_parley_drive(options, baseline, server.address))


def _let_sumo_drive(options: Namespace, choice: Choice) -> Baseline:
    with simulate(options.config, options.seed) as sumo, Progress("SUMO drives", True) as progress:
        return run_baseline(sumo, _network(sumo), choice, options.seed, options.timeout, progress)


def _let_parley_drive(options: Namespace, baseline: Baseline, address: str) -> Summary:
    budget = options.budget or (_REAL_TIME_BUDGET if options.real_time else _BUDGET)
    settings = Settings(budget, options.timeout, options.trace)
    token = os.environ.get("PARLEY_TOKEN") or None
    with (
        parley.Client(address, tls=options.tls, token=token, reconnect_for=10) as client,
        simulate(options.config, options.seed, options.gui) as sumo,
        Progress("Parley drives", in_place=options.trace is None) as progress,
    ):
        fleet = Fleet(sumo, _network(sumo), client, baseline.trips, settings)
        clock = Clock(paced=options.real_time or options.gui)
        fleet.run(clock, progress)
    return summarise(fleet, clock, baseline.passed_over)


def _network(sumo: Sumo) -> Network:
    return Network(Path(sumo.simulation.getOption("net-file")))


def _fail(message: str, status: int) -> int:
    print(f"parley-sumo: {message}", file=sys.stderr)
    return status


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="parley-sumo",
        description="Drives some vehicles of a SUMO simulation with Parley, and lets SUMO judge.",
        epilog="Exit status: 0 done; 1 a collision caused, a red light, or a trip that did not"
        " arrive; 2 bad input or no SUMO; 3 no server.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("config", type=Path, metavar="CONFIG.sumocfg", help="the simulation")
    add("--vehicles", type=_choice, default="1", metavar="WHICH",
        help="a count (10), a share (25%%), or ids (a,b; or 7, for one number); default: 1")
    add("--trips", type=_count, default=math.inf, metavar="N", help="take over at most this many")
    add("--after", type=_time, default=-math.inf, metavar="SECONDS",
        help="take over none that departs before this time")
    add("--until", type=_time, metavar="SECONDS",
        help="nor any that departs after this time; default: the configuration's end")
    add("--seed", type=_seed, default=1, help="for SUMO and for a share; default: 1")
    add("--timeout", type=_duration, default=600.0, metavar="SECONDS",
        help="give a trip up after this much simulated time; default: 600")
    add("--server", metavar="HOST:PORT", help="default: start one")
    add("--tls", action="store_true", help="reach --server over TLS")
    add("--budget", type=_duration, metavar="SECONDS",
        help=f"for each plan; default: {_BUDGET:g}, or {_REAL_TIME_BUDGET:g} with --real-time")
    add("--real-time", action="store_true", help="take a step every 0.1 s, and no sooner")
    add("--gui", action="store_true", help="show Parley's run in sumo-gui")
    add("--trace", metavar="ID", help="print what this vehicle sees and does, twice a second")
    add("--json", action="store_true", help="print the results as JSON")
    return parser


def _choice(text: str) -> Choice:
    try:
        return Choice.parse(text)
    except ValueError as error:
        raise ArgumentTypeError(str(error)) from None


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"expected a count of at least 1, got {text!r}")
    return int(text)


def _seed(text: str) -> int:
    if not text.isdecimal() or int(text) >= 2**31:
        raise ArgumentTypeError(f"expected a whole number from 0 to {2**31 - 1}, got {text!r}")
    return int(text)


def _time(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not 0 <= seconds < math.inf:
        raise ArgumentTypeError(f"expected seconds, not negative, got {text!r}")
    return seconds


def _duration(text: str) -> float:
    if _time(text) == 0:
        raise ArgumentTypeError("expected more than 0 seconds")
    return float(text)
