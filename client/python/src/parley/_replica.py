"""The client's copy of a session."""

from copy import deepcopy

from parley._sightings import LastSightings
from parley.v1 import plan_pb2
from parley.v1.game_pb2 import Player
from parley.v1.planner_pb2 import Open, Update


class Replica:
    """All that it takes to restore a session on a server that does not know it."""

    def __init__(self, first: Open) -> None:
        self.resume_token = ""
        self._open = deepcopy(first)
        self._players = {player.id: player for player in deepcopy(first.game).players}
        self._sightings = LastSightings()

    def session_is_new(self) -> None:
        self._sightings.session_is_new()

    def add_owed_sightings(self, update: Update) -> None:
        self._sightings.add_if_owed(update, self._players)

    def apply(self, update: Update) -> None:
        """For an update that a server has accepted."""
        edit, game = update.edit, self._open.game
        for player in self._players.values():
            player.ClearField("last_control")  # Plans have been applied since.
        for removed in edit.remove_players:
            del self._players[removed]
            self._forget_guess(removed)
        for player in edit.put_players:
            self._put(deepcopy(player))
        for name in ("boundaries", "obstacles", "constraints"):
            if edit.HasField(name):
                game.ClearField(name)
                getattr(game, name).extend(getattr(edit, name).items)
        game.parameters.update(edit.put_parameters)
        game.parameters.update(update.parameters)
        for measured in update.states:
            player = self._players[measured.id]
            player.state[:] = measured.state
            if measured.last_control:
                player.last_control[:] = measured.last_control
        self._sightings.accepted(update)

    def planned(self, plan: plan_pb2.Plan) -> None:
        # Braking says nothing of the equilibrium.
        if plan.source != plan_pb2.PLAN_SOURCE_BRAKING:
            self._open.initial_guess.CopyFrom(plan)

    def reopening(self) -> Open:
        opening = deepcopy(self._open)
        opening.resume_token = self.resume_token
        opening.game.ClearField("players")
        opening.game.players.extend(self._players.values())
        return opening

    def _put(self, player: Player) -> None:
        if player.state:
            self._forget_guess(player.id)
        else:
            player.state[:] = self._players[player.id].state
        self._players[player.id] = player

    def _forget_guess(self, player_id: str) -> None:
        parts = self._open.initial_guess.players
        for index in reversed(range(len(parts))):
            if parts[index].id == player_id:
                del parts[index]
