"""Running SUMO's library in a process of its own, since a fault in it ends that process."""

import multiprocessing
import os
import signal
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import TypeVar

import parley
from parley.sumo._errors import InputError

Value = TypeVar("Value")


def apart(work: Callable[[], Value]) -> Value:
    """Forks, so the caller must have made no gRPC client."""
    context = multiprocessing.get_context("fork")
    answers, sender = context.Pipe(duplex=False)
    process = context.Process(target=_answer, args=(work, sender))
    process.start()
    sender.close()
    try:
        answer: Value | Exception = answers.recv()
    except EOFError:
        process.join()
        raise InputError(f"the simulation crashed, with status {process.exitcode}") from None
    except KeyboardInterrupt:
        process.terminate()
        raise
    finally:
        process.join()
        answers.close()
    if isinstance(answer, Exception):
        raise answer
    return answer


def _answer(work: Callable[[], object], sender: Connection) -> None:
    # Ctrl-C reaches both processes, and the other one passes it on as SIGTERM.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # SUMO writes its messages to standard output, which is for results.
    os.dup2(2, 1)
    try:
        sender.send(work())
    except (InputError, ValueError, parley.CallError) as error:
        sender.send(error)
    except KeyboardInterrupt:
        pass
