"""Keeping to real time, and measuring how well that went."""

import time

from parley.sumo._simulator import STEP


class Clock:
    def __init__(self, paced: bool) -> None:
        # The work that each step took in which Parley drove, in seconds.
        self.work: list[float] = []
        # The time that those steps took, with the waiting.
        self.elapsed = 0.0
        self._paced = paced
        self._last = self._due = time.monotonic()

    def tick(self, driving: bool) -> None:
        """Ends a step. One in which Parley drives nobody is neither paced nor measured."""
        now = time.monotonic()
        if driving:
            self.work.append(now - self._last)
            self._due += STEP
            if self._paced and now < self._due:
                time.sleep(self._due - now)
                now = time.monotonic()
            self.elapsed += now - self._last
        else:
            self._due = now
        self._last = now
