"""Runs one script through each language's client against a real server, and compares them."""

import argparse
import signal
import sys
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

from fleet import Fleet
from processes import LANGUAGES, Child, Failure, Server, driver_command
from scenes import SCENES


def run(languages: Sequence[str]) -> None:
    commands = {language: driver_command(language) for language in languages}
    # The pool is left last, since its threads wait for the drivers.
    with ThreadPoolExecutor(len(commands)) as pool, ExitStack() as cleanup:
        server = Server()
        cleanup.callback(server.kill)
        drivers = []
        for language, command in commands.items():
            drivers.append(Child(language, [*command, server.address]))
            cleanup.callback(drivers[-1].kill)
        fleet = Fleet(drivers, pool)
        for scene in SCENES:
            began = time.monotonic()
            try:
                scene(fleet, server)
            except Failure as failure:
                raise Failure(f"{scene.__name__}: {failure}") from None
            print(f"ok {scene.__name__} ({time.monotonic() - began:.1f} s)", flush=True)
        for driver in drivers:
            driver.finish()
    print("passed:", ", ".join(commands))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    known = ", ".join(LANGUAGES)
    parser.add_argument("language", nargs="*", help=f"any of {known}; by default all")
    languages = parser.parse_args().language or LANGUAGES
    for language in languages:
        if language not in LANGUAGES:
            parser.error(f"language: expected one of {known}, got {language!r}")
    # So that the children are ended too.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        run(languages)
    except Failure as failure:
        sys.exit(f"FAILED: {failure}")


if __name__ == "__main__":
    main()
