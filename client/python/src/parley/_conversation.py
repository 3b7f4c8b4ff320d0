"""Keeps a session going over one stream after another."""

import math
from queue import Empty, SimpleQueue
from random import SystemRandom
from time import monotonic

from grpc import StatusCode

from parley._call import take
from parley._errors import CallError, UpdateRejectedError
from parley._replica import Replica
from parley._stream import Events, Stream
from parley._transport import Transport
from parley.v1.plan_pb2 import Plan
from parley.v1.planner_pb2 import Open, Opened, ReplanResponse, Update

_FIRST_PAUSE_SECONDS = 0.01
_LONGEST_PAUSE_SECONDS = 1.0
_REOPEN_SECONDS = 10.0

# How a lost connection, a proxy's reset or a failed server ends a stream.
_PASSING = {
    StatusCode.UNAVAILABLE,
    StatusCode.CANCELLED,
    StatusCode.INTERNAL,
    StatusCode.UNKNOWN,
    StatusCode.DEADLINE_EXCEEDED,
}


class Conversation:
    """Does its work in the caller's thread. Only `interrupt` is thread-safe."""

    def __init__(self, transport: Transport, key: str, first: Open) -> None:
        self._transport = transport
        self._key = key
        self._first = first
        self._replica = Replica(first)
        self._events: Events = SimpleQueue()
        self._sequence = 0
        self._pending = Update()
        # The stream that carries updates, and the one that is being opened to take its place.
        self._active: Stream | None = None
        self._opening: Stream | None = None
        self._active_token = ""
        # What a draining server has accepted since `_opening` was given the game.
        self._missed: list[Update] = []
        self._pause = 0.0
        self._retry_at = math.inf
        self._give_up_at = math.inf
        self._last_failure = ""

    def open(self) -> None:
        """Waits until a server has accepted the game. There is no second attempt."""
        self._active = Stream(self._transport, self._key, self._first, self._events)
        self._active.start()
        deadline = monotonic() + self._transport.timeout
        while not self._active_token:
            if event := self._next_event(deadline):
                _, response = event
                if isinstance(response, CallError):
                    raise response
                self._active_token = self._replica.resume_token = response.opened.resume_token

    def ask(self, update: Update) -> Plan:
        """Numbers the update, and has it applied exactly once."""
        deadline = monotonic() + self._transport.timeout
        self._pending = update
        self._number_pending()
        if self._active:
            self._replica.add_owed_sightings(update)
            self._active.send(update)
        while True:
            if event := self._next_event(deadline):
                stream, response = event
                if isinstance(response, CallError):
                    self._lose(stream, response)
                elif stream is self._opening and response.HasField("opened"):
                    self._adopt(stream, response.opened)
                elif stream is self._active and (plan := self._receive(stream, response)):
                    return plan
            # What has already come may make a timer pointless.
            if self._events.empty():
                self._watch()

    def interrupt(self) -> None:
        """Makes a call that waits, and any later one, fail."""
        self._events.put(None)

    def close(self, orderly: bool) -> None:
        if self._opening:
            self._opening.cancel()
        if self._active and orderly:
            self._active.finish()
        elif self._active:
            self._active.cancel()
        self._active = self._opening = None

    def _number_pending(self) -> None:
        self._sequence += 1
        self._pending.sequence = self._sequence

    def _next_event(self, deadline: float) -> tuple[Stream, ReplanResponse | CallError] | None:
        """Returns None when a timer is due."""
        now = monotonic()
        if now >= deadline:
            raise CallError(
                StatusCode.DEADLINE_EXCEEDED, f"no answer within {self._transport.timeout:g} s"
            )
        wake_at = min(deadline, self._retry_at, self._give_up_at, self._opening_deadline())
        try:
            event = take(self._events, wake_at - now)
        except Empty:
            return None
        if event is None:
            raise CallError(StatusCode.CANCELLED, "the session was closed")
        return event

    def _opening_deadline(self) -> float:
        return self._opening.started_at + _REOPEN_SECONDS if self._opening else math.inf

    def _watch(self) -> None:
        now = monotonic()
        if now >= self._give_up_at:
            raise CallError(StatusCode.UNAVAILABLE, f"could not reconnect: {self._last_failure}")
        if self._opening and now >= self._opening_deadline():
            self._lose(self._opening, CallError(StatusCode.UNAVAILABLE, "the server went silent"))
        if now >= self._retry_at:
            self._retry_at = math.inf
            self._missed = []
            opening = self._replica.reopening()
            self._opening = Stream(self._transport, self._key, opening, self._events)
            self._opening.start()

    def _receive(self, stream: Stream, response: ReplanResponse) -> Plan | None:
        """Returns the plan for the pending update, if this is it."""
        if response.HasField("draining"):
            self._reopen_soon()
        elif response.HasField("rejected"):
            rejected = response.rejected
            if rejected.sequence == self._sequence:
                raise UpdateRejectedError(rejected.field, rejected.message)
            # This server has refused what the last one accepted, so it needs the whole game.
            self._lose(stream, CallError(StatusCode.UNAVAILABLE, rejected.message))
        elif response.HasField("plan") and response.plan.sequence == self._sequence:
            self._replica.apply(self._pending)
            self._replica.planned(response.plan)
            self._replica.resume_token = self._active_token
            if self._opening:
                self._missed.append(self._pending)
            elif self._retry_at == math.inf:
                self._pause = 0
            return response.plan
        return None

    def _adopt(self, stream: Stream, opened: Opened) -> None:
        if self._active:
            self._active.cancel()
        self._active, self._opening = stream, None
        self._active_token = opened.resume_token
        self._give_up_at = math.inf
        missed = [] if opened.resumed else self._missed
        self._missed = []
        # A session that has yet to catch up must not be resumed: it could lack an edit.
        if not missed:
            self._replica.resume_token = opened.resume_token
        # With one update in flight, any that was rejected is past `last_sequence`. It is sent again
        # and rejected again, so `opened.rejected` is not needed.
        if opened.last_sequence >= self._sequence:
            self._replica.apply(self._pending)
            self._pending.ClearField("edit")
            self._pending.ClearField("sightings")
            self._number_pending()
        if not opened.resumed:
            self._replica.session_is_new()
        self._replica.add_owed_sightings(self._pending)
        for update in (*missed, self._pending):
            stream.send(update)

    def _lose(self, stream: Stream, error: CallError) -> None:
        stream.cancel()
        passing = error.code in _PASSING
        if stream is self._active:
            self._active = None
            self._give_up_at = monotonic() + self._transport.reconnect_for
            # It may be this session's own new stream that has taken over.
            passing |= error.code == StatusCode.ABORTED and self._opening is not None
        elif stream is self._opening:
            self._opening = None
            passing |= error.code == StatusCode.RESOURCE_EXHAUSTED or self._active is not None
        else:
            return
        if not passing or self._transport.reconnect_for == 0:
            raise error
        self._last_failure = error.details
        self._reopen_soon()

    def _reopen_soon(self) -> None:
        if self._opening or self._retry_at < math.inf or self._transport.reconnect_for == 0:
            return
        # With jitter, so that a fleet does not come back all at once. It leaves the seeded
        # generator of the caller's simulation alone.
        self._retry_at = monotonic() + SystemRandom().uniform(self._pause / 2, self._pause)
        self._pause = min(_LONGEST_PAUSE_SECONDS, max(_FIRST_PAUSE_SECONDS, 2 * self._pause))
