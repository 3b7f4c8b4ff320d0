"""One gRPC call, kept out of the caller's thread."""

from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Thread
from typing import Any, TypeVar

from parley._transport import Transport
from parley.v1.planner_pb2_grpc import PlannerServiceStub

Item = TypeVar("Item")


class Call:
    """Has a connection and threads of its own.

    A KeyboardInterrupt within gRPC can leave a call half made, and closing its channel then blocks
    for good. Only the main thread gets that exception, so the caller's thread never enters gRPC.
    """

    def __init__(
        self,
        transport: Transport,
        begin: Callable[[PlannerServiceStub], Any],
        read: Callable[[Any], None],
        fail: Callable[[Exception], None],
    ) -> None:
        """`read` gets the call that `begin` made, or else `fail` gets what was raised."""
        self._endings: SimpleQueue[None] = SimpleQueue()
        self._transport = transport
        self._begin = begin
        self._read = read
        self._fail = fail
        self._owner = Thread(target=self._own, name="parley-call", daemon=True)

    def start(self) -> None:
        self._owner.start()

    def cancel(self) -> None:
        """May be called from any thread, or a signal handler, and before `start`."""
        self._endings.put(None)

    def join(self, seconds: float) -> None:
        self._owner.join(seconds)

    def _own(self) -> None:
        try:
            with self._transport.dial() as channel:
                call = self._begin(PlannerServiceStub(channel))
                reader = Thread(target=self._drain, args=(call,), name="parley-read", daemon=True)
                reader.start()
                self._endings.get()
                call.cancel()
                reader.join()
        except Exception as error:
            self._fail(error)

    def _drain(self, call: Any) -> None:
        try:
            self._read(call)
        finally:
            self.cancel()


def take(queue: SimpleQueue[Item], seconds: float) -> Item:
    """As `queue.get(timeout=seconds)`, which can block for good if the time is nearly up.

    CPython's first try may find the queue's lock free but no item. It then works out the time that
    is left, and takes a negative one for no limit. A try that does not wait uses up that lock.
    """
    with suppress(Empty):
        return queue.get_nowait()
    return queue.get(timeout=max(0, seconds))
