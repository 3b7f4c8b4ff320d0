import type { SightingList, Update } from "./generated/parley/v1/planner_pb.js";

/**
 * The newest sightings that a server has accepted. They are no part of the game, so a new server would plan as if
 * nobody were there until the next list came.
 */
export class LastSightings {
  #seen?: SightingList;
  #seenAt = 0;
  #owed = false;

  accepted({ sightings, time }: Update): void {
    if (sightings) {
      this.#seen = sightings;
      this.#seenAt = time;
      this.#owed = false;
    }
  }

  sessionIsNew(): void {
    this.#owed = true;
  }

  /** Gives them to an update that has none, moved straight on to its time. */
  addIfOwed(update: Update, players: ReadonlyMap<string, unknown>): Update {
    if (!this.#owed || !this.#seen || update.sightings) {
      return update;
    }
    const joining = new Set(update.edit?.putPlayers.map(({ id }) => id));
    const items = this.#seen.items
      .filter(({ id }) => !players.has(id) && !joining.has(id))
      .map((one) => {
        const travel = one.speed * (update.time - this.#seenAt);
        return { ...one, x: one.x + travel * Math.cos(one.heading), y: one.y + travel * Math.sin(one.heading) };
      });
    return { ...update, sightings: { ...this.#seen, items } };
  }
}
