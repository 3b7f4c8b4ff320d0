"""Drives a game's unicycles for 60 steps. Usage: closed_loop.py ADDRESS GAME_FILE"""

import sys

import numpy as np

import parley

address, game_file = sys.argv[1:]
game = parley.read_game(game_file)
states = {player.id: np.array(player.state) for player in game.players}

with parley.Client(address) as client, client.open(game) as session:
    for step in range(60):
        plan = session.replan(step * game.dt, states, budget=10)
        if not plan.converged:
            sys.exit(f"step {step} did not converge")
        for car, state in states.items():
            heading, speed = state[2:]
            rate = [speed * np.cos(heading), speed * np.sin(heading), *plan.control[car]]
            state += game.dt * np.array(rate)

print("60 plans converged:", {car: state[:2].round(2).tolist() for car, state in states.items()})
