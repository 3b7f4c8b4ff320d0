import { create } from "@bufbuild/protobuf";
import { type Game, GameSchema, type Player } from "./generated/parley/v1/game_pb.js";
import { type Plan, PlanSource } from "./generated/parley/v1/plan_pb.js";
import type { Edit, Open, PlayerState, Update } from "./generated/parley/v1/planner_pb.js";
import { LastSightings } from "./last-sightings.js";

/** All that it takes to restore a session on a server that does not know it. */
export class Replica {
  resumeToken = "";
  readonly #first: Open;
  readonly #game: Game;
  readonly #players: Map<string, Player>;
  readonly #measured = new Map<string, PlayerState>();
  /** Whom the latest update put. Any other player's own last control is older than that update. */
  readonly #justPut = new Set<string>();
  readonly #sightings = new LastSightings();
  #guess?: Plan;

  constructor(first: Open) {
    this.#first = first;
    this.#game = { ...create(GameSchema, first.game) };
    this.#players = new Map(this.#game.players.map((player) => [player.id, player]));
    this.#guess = first.initialGuess;
  }

  /** For an update that a server has accepted. */
  apply(update: Update): void {
    this.#justPut.clear();
    if (update.edit) {
      this.#edit(update.edit);
    }
    this.#game.parameters = { ...this.#game.parameters, ...update.edit?.putParameters, ...update.parameters };
    for (const state of update.states) {
      this.#measured.set(state.id, state);
    }
    this.#sightings.accepted(update);
  }

  sessionIsNew(): void {
    this.#sightings.sessionIsNew();
  }

  withOwedSightings(update: Update): Update {
    return this.#sightings.addIfOwed(update, this.#players);
  }

  planned(plan: Plan): void {
    for (const [id, player] of this.#players) {
      if (player.lastControl.length > 0 && !this.#justPut.has(id)) {
        this.#players.set(id, { ...player, lastControl: [] });
      }
    }
    if (plan.source !== PlanSource.BRAKING) {
      this.#guess = plan;
    }
  }

  reopen(): Open {
    const players = [...this.#players.values()].map((player) => {
      const { state, lastControl } = this.#measured.get(player.id) ?? player;
      return { ...player, state, lastControl: lastControl.length > 0 ? lastControl : player.lastControl };
    });
    return {
      ...this.#first,
      resumeToken: this.resumeToken,
      game: { ...this.#game, players },
      initialGuess: this.#guess,
    };
  }

  #edit(edit: Edit): void {
    for (const id of edit.removePlayers) {
      this.#players.delete(id);
      this.#forget(id);
    }
    for (const player of edit.putPlayers) {
      this.#put(player);
    }
    this.#game.boundaries = edit.boundaries?.items ?? this.#game.boundaries;
    this.#game.obstacles = edit.obstacles?.items ?? this.#game.obstacles;
    this.#game.constraints = edit.constraints?.items ?? this.#game.constraints;
  }

  #put(player: Player): void {
    this.#justPut.add(player.id);
    const old = this.#players.get(player.id);
    if (!old || player.state.length > 0) {
      this.#players.set(player.id, player);
      this.#forget(player.id);
      return;
    }
    this.#players.set(player.id, { ...player, state: old.state });
    const measured = this.#measured.get(player.id);
    if (measured && player.lastControl.length > 0) {
      this.#measured.set(player.id, { ...measured, lastControl: [] });
    }
  }

  /** The id may now be that of a player with another model. */
  #forget(id: string): void {
    this.#measured.delete(id);
    this.#guess &&= { ...this.#guess, players: this.#guess.players.filter((part) => part.id !== id) };
  }
}
