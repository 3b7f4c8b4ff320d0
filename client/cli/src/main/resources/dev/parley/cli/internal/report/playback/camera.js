// Which part of the world a view shows.
import { extent } from "../page/axis.js";
import { findPlayer } from "./data.js";

/** @typedef {import("./data.js").Run} Run */
/** @typedef {import("./data.js").Frame} Frame */

/** @typedef {{centre: number[], size: number[]}} Box along x, y and z */

/** @param {import("./data.js").Kind} kind */
function reachOf(kind) {
  return Math.max(kind.radius, Math.hypot(kind.length, kind.width) / 2);
}

/** @param {Run} run @returns {Box} around the players, the strangers that matter, the first plans and the goals */
function boxAroundRun(run) {
  const players = run.frames
    .flatMap((frame) => frame.actors)
    .filter((actor) => run.kinds[actor.kind].placed || (actor.belief && actor.belief.treatedAs !== "bystander"));
  // The last plans reach far past the run's end, and would shrink all that happened.
  const paths = run.frames[0].actors
    .filter((actor) => run.kinds[actor.kind].role === "player")
    .flatMap((actor) => (actor.path === undefined ? [] : run.paths[actor.path]));
  const points = players.map((actor) => actor.at).concat(paths, run.goals.flat());
  if (points.length === 0) return { centre: [0, 0, 0], size: [1, 1, 1] };
  const reach = extent(players.map((actor) => reachOf(run.kinds[actor.kind])).concat(0))[1];
  const extents = [0, 1, 2].map((axis) => extent(points.map((point) => point[axis] ?? 0)));
  const longest = Math.max(...extents.map(([low, high]) => high - low));
  const margin = 4 * reach + 0.08 * longest || 1;
  return {
    centre: extents.map(([low, high]) => (low + high) / 2),
    size: extents.map(([low, high]) => high - low + margin),
  };
}

/** @param {Run} run @param {string} id @returns {number} a span with room for that player's plans */
function spanAroundPlayer(run, id) {
  let span = 0;
  for (const frame of run.frames) {
    const actor = findPlayer(run, frame, id);
    if (!actor) continue;
    const path = actor.path === undefined ? [actor.at] : run.paths[actor.path];
    const [start, end] = [path[0], path[path.length - 1]];
    const ahead = run.singlePlan ? 0 : Math.hypot(end[0] - start[0], end[1] - start[1]);
    const reach = reachOf(run.kinds[actor.kind]);
    span = Math.max(span, 32 * reach, Math.min(2.2 * ahead, 60 * reach || Infinity));
  }
  return span;
}

export class Camera {
  /** @param {Run} run */
  constructor(run) {
    this.run = run;
    this.whole = boxAroundRun(run);
    this.box = this.whole;
    /** @type {string | undefined} */
    this.followed = undefined;
    this.zoom = 1;
    this.shift = [0, 0, 0];
  }

  /** @param {string | undefined} id a player, or none for the whole run */
  follow(id) {
    const span = id === undefined ? 0 : spanAroundPlayer(this.run, id);
    this.followed = id;
    this.box = span > 0 ? { centre: this.whole.centre, size: [span, span / 2, span / 4] } : this.whole;
    this.zoom = 1;
    this.shift = [0, 0, 0];
  }

  /** @param {string} id @returns {boolean} whether that player is a mere speck in the whole run */
  dwarfs(id) {
    const span = spanAroundPlayer(this.run, id);
    return span > 0 && Math.max(...this.whole.size) > 3 * span;
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.zoom = Math.max(1 / 64, Math.min(4096, this.zoom * factor));
  }

  /** @param {Frame} frame While the player is out of the game, the camera stays where it was. */
  track(frame) {
    const actor = this.followed === undefined ? undefined : findPlayer(this.run, frame, this.followed);
    if (actor) this.box = { ...this.box, centre: [0, 1, 2].map((axis) => actor.at[axis] ?? 0) };
  }

  centre() {
    return this.box.centre.map((value, axis) => value + this.shift[axis]);
  }

  /** @param {number[]} axes across and up @param {number} width @param {number} height */
  pixelsPerUnit([across, up], width, height) {
    return this.zoom * Math.min(width / this.box.size[across], height / this.box.size[up]);
  }
}
