"""Sessions."""

import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from threading import RLock

import numpy as np
from grpc import StatusCode
from numpy.typing import ArrayLike

from parley._conversation import Conversation
from parley._errors import CallError, UpdateRejectedError
from parley._plan import Array, Plan
from parley._transport import Transport
from parley.v1.planner_pb2 import Edit, Open, Sighting, Update

# Keeps rounding from moving a time at the start of a step into the step before it.
_ROUNDING_SECONDS = 1e-6


class Session:
    """One game on the server, replanned from each measurement. `Client.open` makes it.

    When its stream is lost, it opens another by itself, on the same server or a new one.
    Thread-safe: calls of `replan` take turns, and `control_at` never waits.
    """

    def __init__(self, transport: Transport, key: str, first: Open) -> None:
        self._transport = transport
        self._steps = first.game.steps
        self._dt = first.game.dt
        self._conversation = Conversation(transport, key, first)
        # Reentrant, so that a signal handler may close the session while `replan` waits.
        self._turn = RLock()
        self._end: CallError | None = None
        # The last plan, and the time of its step 0.
        self._last: tuple[Plan, float] | None = None
        transport.register(self.close)
        with self._talking():
            self._conversation.open()

    def replan(
        self,
        time: float,
        states: Mapping[str, ArrayLike],
        *,
        budget: float | None = None,
        delay: float = 0.0,
        edit: Edit | None = None,
        parameters: Mapping[str, float] | None = None,
        last_controls: Mapping[str, ArrayLike] | None = None,
        sightings: Iterable[Sighting] | None = None,
    ) -> Plan:
        """Sends a measurement and waits for the plan. Check whether it converged.

        Args:
            time: when the states were measured, in seconds from any epoch. It may not run backward.
            states: by player id. A player left out is advanced along the last plan.
            budget: how soon the answer is due, in seconds. Default: the server's.
            delay: from the measurement until the answer takes effect, in seconds.
            edit: a change to the game, applied before the states.
            parameters: new values for the parameters of expressions.
            last_controls: the controls that some of the measured players are applying.
            sightings: all the road users that are seen now, besides the game's players. An empty
                list says that nobody is seen. Default: those of the last list go on as predicted.

        Raises:
            UpdateRejectedError: for a bad update. The session goes on.
            CallError: for any other failure. The session is over.
        """
        update = Update(
            time=time, budget_seconds=budget, delay_seconds=delay, edit=edit, parameters=parameters
        )
        _measure(update, states, last_controls or {})
        if sightings is not None:
            _sight(update, sightings)
        with self._talking():
            message = self._conversation.ask(update)
            plan = Plan(message, self._steps)
            self._last = plan, message.time + message.delay_seconds
            return plan

    def control_at(self, player: str, time: float) -> Array | None:
        """A player's control at a time on the clock of the updates, by the last plan received.

        It never waits, so it can steer while the connection is down. A time before the plan's start
        gets its first control. None if that plan has run out, lacks the player, or has yet to come.
        Among strangers a steered player follows the plan's escape, since the game's controls may
        need the others to give way.
        """
        if not math.isfinite(time):
            raise ValueError(f"time: expected a finite number, got {time}")
        if self._last is None:
            return None
        plan, start = self._last
        step = max(0.0, time - start + min(_ROUNDING_SECONDS, self._dt / 1000)) / self._dt
        if player not in plan.controls or step >= self._steps:
            return None
        control: Array = plan.escape_controls.get(player, plan.controls[player])[int(step)]
        return control

    def close(self) -> None:
        """Ends the session. A `replan` that is waiting fails with CANCELLED."""
        self._conversation.interrupt()
        with self._turn:
            self._stop(CallError(StatusCode.FAILED_PRECONDITION, "the session is closed"), True)

    def __enter__(self) -> "Session":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @contextmanager
    def _talking(self) -> Iterator[None]:
        with self._turn:
            if self._end:
                raise CallError(self._end.code, self._end.details)
            try:
                yield
            except UpdateRejectedError:
                raise
            except CallError as error:
                self._stop(error, False)
                raise
            except BaseException:
                # After Ctrl-C, say, nobody knows whether the update was applied.
                self._stop(CallError(StatusCode.CANCELLED, "a call was interrupted"), False)
                raise

    def _stop(self, reason: CallError, orderly: bool) -> None:
        self._end = self._end or reason
        self._conversation.close(orderly)
        self._transport.unregister(self.close)


def _measure(
    update: Update, states: Mapping[str, ArrayLike], last_controls: Mapping[str, ArrayLike]
) -> None:
    for player in last_controls:
        if player not in states:
            raise UpdateRejectedError("last_controls", f"{player!r} is not in states")
    for index, (player, state) in enumerate(states.items()):
        field = f"states[{index}]"
        if not isinstance(player, str):
            raise UpdateRejectedError(f"{field}.id", f"expected a string, got {player!r}")
        update.states.add(
            id=player,
            state=_vector(f"{field}.state", state),
            last_control=_vector(f"{field}.last_control", last_controls.get(player, ())),
        )


def _sight(update: Update, sightings: Iterable[Sighting]) -> None:
    update.sightings.SetInParent()
    for index, sighting in enumerate(sightings):
        if not isinstance(sighting, Sighting):
            raise UpdateRejectedError(
                f"sightings.items[{index}]", f"expected a Sighting, got {type(sighting).__name__}"
            )
        update.sightings.items.append(sighting)


def _vector(field: str, numbers: ArrayLike) -> list[float]:
    expected = "expected real numbers in one dimension"
    try:
        array = np.asarray(numbers)
    except ValueError:
        raise UpdateRejectedError(field, f"{expected}, got a ragged sequence") from None
    if array.ndim != 1 or array.dtype.kind not in "fiu":
        raise UpdateRejectedError(field, f"{expected}, got {array.dtype} of shape {array.shape}")
    vector: list[float] = array.astype(np.float64).tolist()
    return vector
