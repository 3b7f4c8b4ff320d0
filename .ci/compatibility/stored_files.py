"""Writes games, plans and a recording with the checkout's commands, for StoredFilesTest."""

import shutil
import subprocess
from pathlib import Path

from checkout import HERE, ROOT, java, run


def write(folder: Path) -> None:
    parley = ROOT / "bin/parley"
    folder.mkdir()
    for game in (HERE / "games").glob("*.json"):
        shutil.copy(game, folder / f"{game.stem}.game.json")
    scenario = ROOT / "examples/scenarios/left-turn.xml"
    run(parley, "import", "--output", folder / "imported.game.json", scenario)

    command = [str(ROOT / "bin/parley-server"), "--port=0", "--warm-up=0", "--log-level=error"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            address = server.stdout.readline().removeprefix("listening on ").strip()
            solve = (parley, "solve", "--server", address, "--json", "--multipliers")
            for game in folder.glob("*.game.json"):
                # A plan that has not converged gives status 1, and is the kind with violations.
                plan = run(*solve, game, allowed=(0, 1))
                (folder / game.name.replace(".game.", ".plan.")).write_text(plan)
            java("RecordSession", address, folder)
        finally:
            server.terminate()
