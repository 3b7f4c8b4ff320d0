"""Plans, as arrays."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from parley.v1 import plan_pb2

Array = NDArray[np.float64]


class Plan:
    """A plan of K steps. Its arrays are read-only.

    Its mappings are by id: the game's players in order, and then the sightings.

    Attributes:
        control: the control to apply now, shaped (m,).
        controls: shaped (K, m); row k is held from step k to step k + 1.
        states: shaped (K + 1, n). Empty if the plan filter asks for controls only.
        beliefs: what the session has learned of each stranger and sighting.
        escape_controls: as `controls`, for the steered players along `message.escape`. Empty if the
            plan has no escape.
        escape_states: likewise, as `states`.
        message: the plan as it was received, with its status, stats, costs and violations.
    """

    def __init__(self, message: plan_pb2.Plan, steps: int) -> None:
        self.message = message
        self.controls: Mapping[str, Array] = {
            player.id: _rows(player.controls, steps) for player in message.players
        }
        self.control: Mapping[str, Array] = {
            player: rows[0] for player, rows in self.controls.items()
        }
        self.states: Mapping[str, Array] = {
            player.id: _rows(player.states, steps + 1)
            for player in message.players
            if player.states
        }
        self.beliefs: Mapping[str, plan_pb2.Belief] = {
            player.id: player.belief for player in message.players if player.HasField("belief")
        }
        escape = message.escape
        self.escape_controls = _by_player(escape.controls, escape.player_ids, self.controls)
        self.escape_states = _by_player(escape.states, escape.player_ids, self.states)

    @property
    def converged(self) -> bool:
        """Whether this is an equilibrium. If not, see `message.status` and `message.violations`."""
        return self.message.status == plan_pb2.SOLVE_STATUS_CONVERGED

    def __repr__(self) -> str:
        return (
            f"<Plan converged={self.converged} time={self.message.time}"
            f" players={list(self.controls)}>"
        )


def _by_player(
    numbers: Sequence[float], players: Sequence[str], own: Mapping[str, Array]
) -> Mapping[str, Array]:
    """Models differ in size, and a player has as many numbers in the escape as in its own plan."""
    parts = {}
    first = 0
    for player in players:
        if player in own:
            parts[player] = _rows(numbers[first:first + own[player].size], len(own[player]))
            first += own[player].size
    return parts


def _rows(numbers: Sequence[float], count: int) -> Array:
    flat = np.fromiter(numbers, np.float64, len(numbers))
    flat.flags.writeable = False  # Session.control_at steers by the same arrays.
    return flat.reshape(count, len(numbers) // count)
