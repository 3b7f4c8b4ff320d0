"""The interop driver of the Python client. Usage: python_driver.py ADDRESS"""

import json
import sys
from typing import Any

from google.protobuf.json_format import MessageToDict, ParseDict

import parley
from parley.v1.game_pb2 import Game
from parley.v1.planner_pb2 import Update


def describe(plan: parley.Plan) -> dict[str, Any]:
    """Takes the numbers from the arrays, since those are what users get."""
    brief = type(plan.message)()
    brief.CopyFrom(plan.message)
    for player in brief.players:
        del player.controls[:], player.states[:]
    fields = MessageToDict(brief)
    for player in fields["players"]:
        player["control"] = plan.control[player["id"]].tolist()
        player["controls"] = plan.controls[player["id"]].ravel().tolist()
        player["states"] = plan.states[player["id"]].ravel().tolist()
    for field, parts in (("controls", plan.escape_controls), ("states", plan.escape_states)):
        if parts:
            fields["escape"][field] = [x for rows in parts.values() for x in rows.ravel().tolist()]
    return {"plan": fields}


def replan(session: parley.Session, update: Update) -> parley.Plan:
    return session.replan(
        update.time,
        {player.id: list(player.state) for player in update.states},
        budget=update.budget_seconds,
        delay=update.delay_seconds,
        edit=update.edit if update.HasField("edit") else None,
        parameters=update.parameters,
        last_controls={player.id: list(player.last_control) for player in update.states},
        sightings=update.sightings.items if update.HasField("sightings") else None,
    )


def main(address: str) -> None:
    session = None
    with parley.Client(address, timeout=120, reconnect_for=60) as client:
        for line in sys.stdin:
            ((command, body),) = json.loads(line).items()
            answer: dict[str, Any]
            try:
                if command == "open":
                    if session:
                        session.close()
                    session = client.open(ParseDict(body, Game()))
                    answer = {"opened": True}
                elif command == "solve":
                    answer = describe(client.solve(ParseDict(body, Game())))
                elif command == "update" and session:
                    answer = describe(replan(session, ParseDict(body, Update())))
                else:
                    sys.exit(f"expected open, solve, or an update after open; got {command!r}")
            except parley.UpdateRejectedError as error:
                answer = {"rejected": {"field": error.field, "message": error.message}}
            except parley.CallError as error:
                answer = {"error": error.code.name}
            print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
