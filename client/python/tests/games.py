"""Games and measurements that the tests share."""

import numpy as np
from servers import ROOT

import parley
from parley.v1.game_pb2 import Player
from parley.v1.planner_pb2 import Edit

MERGE_FILE = ROOT / "examples/ramp-merge-mpc.json"


def merge():
    return parley.read_game(MERGE_FILE)


def start(game):
    return {player.id: np.array(player.state) for player in game.players}


def after(plan, step=1):
    return {player: states[step] for player, states in plan.states.items()}


def car(name, x):
    player = Player()
    player.CopyFrom(merge().players[0])
    player.id, player.state[0] = name, x
    return player


def swap_lead():
    """Applied twice it is rejected, and if it is lost the plan shows it."""
    return Edit(remove_players=["lead"], put_players=[car("late", -2)])


SWAPPED = ["follower", "merger", "late"]
