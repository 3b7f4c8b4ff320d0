"""One Replan call."""

import time
from collections.abc import Iterable
from queue import SimpleQueue

import grpc

from parley._call import Call
from parley._errors import CallError, call_error
from parley._transport import Transport
from parley.v1.planner_pb2 import Open, ReplanRequest, ReplanResponse, Update

_FAREWELL_SECONDS = 0.5

# None only wakes whoever waits.
Events = SimpleQueue[tuple["Stream", ReplanResponse | CallError] | None]


class Stream:
    """Once started, puts each response in `events`, and then how it ended."""

    def __init__(self, transport: Transport, key: str, opening: Open, events: Events) -> None:
        self.started_at = time.monotonic()
        self._events = events
        self._requests: SimpleQueue[ReplanRequest | None] = SimpleQueue()
        self._requests.put(ReplanRequest(open=opening))
        headers = (*transport.headers, ("parley-session", key))
        self._call = Call(
            transport,
            lambda stub: stub.Replan(iter(self._requests.get, None), metadata=headers),
            self._read,
            self._end,
        )

    def start(self) -> None:
        self._call.start()

    def send(self, update: Update) -> None:
        self._requests.put(ReplanRequest(update=update))

    def finish(self) -> None:
        """Half-closes first, so that the server sees an orderly end."""
        self._requests.put(None)
        self._call.join(_FAREWELL_SECONDS)
        self.cancel()

    def cancel(self) -> None:
        self._call.cancel()

    def _read(self, responses: Iterable[ReplanResponse]) -> None:
        end: Exception = CallError(grpc.StatusCode.UNAVAILABLE, "the server ended the stream")
        try:
            for response in responses:
                self._events.put((self, response))
        except grpc.RpcError as error:
            end = error
        finally:
            self._end(end)

    def _end(self, error: Exception) -> None:
        self._events.put((self, call_error(error)))
        self._requests.put(None)  # Frees gRPC's thread, which waits for the next request.
