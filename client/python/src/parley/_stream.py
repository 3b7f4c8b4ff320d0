"""One Replan call."""

import time
from queue import SimpleQueue
from threading import Thread

import grpc

from parley._errors import CallError
from parley._transport import Transport
from parley.v1.planner_pb2 import Open, ReplanRequest, ReplanResponse, Update
from parley.v1.planner_pb2_grpc import PlannerServiceStub

_FAREWELL_SECONDS = 0.5

# None only wakes whoever waits.
Events = SimpleQueue[tuple["Stream", ReplanResponse | CallError] | None]


class Stream:
    """Has a connection of its own, and puts each response in `events`, then how it ended."""

    def __init__(self, transport: Transport, key: str, opening: Open, events: Events) -> None:
        self.started_at = time.monotonic()
        self._requests: SimpleQueue[ReplanRequest | None] = SimpleQueue()
        self._requests.put(ReplanRequest(open=opening))
        self._channel = transport.dial()
        self._call = PlannerServiceStub(self._channel).Replan(
            iter(self._requests.get, None), metadata=(*transport.headers, ("parley-session", key))
        )
        self._reader = Thread(target=self._read, args=(events,), name="parley-stream", daemon=True)
        self._reader.start()

    def send(self, update: Update) -> None:
        self._requests.put(ReplanRequest(update=update))

    def finish(self) -> None:
        """Half-closes first, so that the server sees an orderly end."""
        self._requests.put(None)
        self._reader.join(_FAREWELL_SECONDS)
        self.cancel()

    def cancel(self) -> None:
        self._call.cancel()

    def _read(self, events: Events) -> None:
        end = CallError(grpc.StatusCode.UNAVAILABLE, "the server ended the stream")
        try:
            for response in self._call:
                events.put((self, response))
        except grpc.RpcError as error:
            end = CallError(error.code(), error.details() or "")
        finally:
            events.put((self, end))
            self._requests.put(None)  # Frees gRPC's thread, which waits for the next request.
            self._channel.close()
