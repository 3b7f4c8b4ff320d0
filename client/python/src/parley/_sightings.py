"""The sightings that a new server has yet to hear of."""

import math
from collections.abc import Container

from parley.v1.planner_pb2 import SightingList, Update


class LastSightings:
    """The newest sightings that a server has accepted.

    They are no part of the game, so a new server would plan as if nobody were there until the next
    list came.
    """

    def __init__(self) -> None:
        self._seen: SightingList | None = None
        self._seen_at = 0.0
        self._owed = False

    def accepted(self, update: Update) -> None:
        if update.HasField("sightings"):
            self._seen = SightingList(items=update.sightings.items)
            self._seen_at = update.time
            self._owed = False

    def session_is_new(self) -> None:
        self._owed = True

    def add_if_owed(self, update: Update, players: Container[str]) -> None:
        """Gives them to an update that has none, moved straight on to its time."""
        if not self._owed or self._seen is None or update.HasField("sightings"):
            return
        joining = {player.id for player in update.edit.put_players}
        update.sightings.SetInParent()
        update.sightings.items.extend(
            one for one in self._seen.items if one.id not in players and one.id not in joining
        )
        for one in update.sightings.items:
            travel = one.speed * (update.time - self._seen_at)
            one.x += travel * math.cos(one.heading)
            one.y += travel * math.sin(one.heading)
