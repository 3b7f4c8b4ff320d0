"""What a session sends, and how it takes answers that a real server gives only rarely."""

import re
from concurrent.futures import ThreadPoolExecutor
from queue import SimpleQueue

import grpc
import pytest
from games import swap_lead
from grpc import StatusCode
from servers import PATIENCE, eventually

import parley
from parley.v1.planner_pb2 import ReplanResponse
from parley.v1.planner_pb2_grpc import PlannerServiceServicer, add_PlannerServiceServicer_to_server


class Scripted(PlannerServiceServicer):
    """Serves each stream with the next of `scripts`, and keeps its header and its `open`."""

    def __init__(self):
        self.scripts, self.keys, self.opens = [], [], []

    def Replan(self, requests, context):
        self.keys.append(dict(context.invocation_metadata())["parley-session"])
        opening, script = next(requests).open, self.scripts.pop(0)
        self.opens.append(opening)
        yield from script((request.update for request in requests), context)


@pytest.fixture
def scripted():
    servicer = Scripted()
    with ThreadPoolExecutor(4) as pool:
        server = grpc.server(pool)
        add_PlannerServiceServicer_to_server(servicer, server)
        servicer.address = f"127.0.0.1:{server.add_insecure_port('127.0.0.1:0')}"
        server.start()
        with parley.Client(servicer.address, timeout=PATIENCE) as servicer.client:
            yield servicer
        server.stop(0).wait()


def opened(token="first"):
    return ReplanResponse(opened={"resume_token": token})


def answer(updates):
    for update in updates:
        yield ReplanResponse()  # As a kind from a newer server looks.
        yield ReplanResponse(plan={"sequence": update.sequence})


def serving(updates, context):
    yield opened()
    yield from answer(updates)


def failing(code):
    def script(updates, context):
        yield opened()
        next(updates)
        context.abort(code, "scripted")

    return script


def refusing(code):
    return lambda updates, context: context.abort(code, "scripted")


def test_each_session_keeps_one_key(scripted, game):
    for key in (None, None, "car 7"):
        scripted.scripts = [failing(StatusCode.UNAVAILABLE), serving]
        scripted.client.open(game, routing_key=key).replan(0, {})
    first, second, given = scripted.keys[::2]
    assert scripted.keys[1::2] == [first, second, given]
    assert re.fullmatch("[0-9a-f]{32}", first) and second != first and given == "car 7"


def test_passing_failures_are_outlasted(scripted, game):
    scripted.scripts = [
        failing(StatusCode.INTERNAL),
        refusing(StatusCode.RESOURCE_EXHAUSTED),
        refusing(StatusCode.UNAVAILABLE),
        serving,
    ]
    assert scripted.client.open(game).replan(0, {}).message.sequence == 1
    assert [opening.resume_token for opening in scripted.opens] == ["", "first", "first", "first"]


@pytest.mark.parametrize(
    "scripts, code",
    [
        ([failing(StatusCode.ABORTED)], "ABORTED"),
        ([failing(StatusCode.UNKNOWN), refusing(StatusCode.UNAUTHENTICATED)], "UNAUTHENTICATED"),
    ],
)
def test_lasting_failures_end_the_session(scripted, game, scripts, code):
    scripted.scripts = [*scripts, serving]
    session = scripted.client.open(game)
    for _ in range(2):
        with pytest.raises(parley.CallError, match=f"^{code}: "):
            session.replan(0, {})
    assert scripted.scripts == [serving]


def test_an_answer_that_never_comes(scripted, game):
    def silent(updates, context):
        yield opened()
        list(updates)

    scripted.scripts = [silent]
    session = parley.Client(scripted.address, timeout=1).open(game)
    with pytest.raises(parley.CallError, match="^DEADLINE_EXCEEDED: no answer within 1 s"):
        session.replan(0, {})


@pytest.mark.parametrize("rejects", [False, True], ids=["lost", "rejected"])
def test_a_session_that_missed_an_edit_is_not_resumed(scripted, game, rejects):
    gate = SimpleQueue()

    def draining(updates, context):
        yield opened()
        yield ReplanResponse(draining={})
        yield from answer(updates)

    def behind(updates, context):
        gate.get(timeout=PATIENCE)
        yield opened("behind")
        edit = next(update for update in updates if update.HasField("edit"))
        if rejects:
            yield ReplanResponse(rejected={"sequence": edit.sequence, "field": "edit"})
            yield from answer(updates)

    scripted.scripts = [draining, behind, serving]
    session = scripted.client.open(game)
    eventually(lambda: session.replan(0, {}) and len(scripted.opens) == 2)
    session.replan(0, {}, edit=swap_lead())
    gate.put(None)
    eventually(lambda: session.replan(0, {}) and len(scripted.opens) == 3)
    assert scripted.opens[2].resume_token == "first"
    assert scripted.opens[2].game.players[-1].id == "late"
