// The data that Report.java writes, and what is read from it as a whole.
import { seriesColor } from "../page/plot.js";

/** @typedef {number[]} Point x, y, and z unless it is 0 */

/**
 * What stays the same about an actor. The optional fields are a player's.
 * @typedef {object} Kind
 * @property {string} id
 * @property {"player" | "stranger" | "obstacle" | "traffic"} role a player is steered by the plan
 * @property {number} radius
 * @property {number} length 0 if it is round
 * @property {number} width
 * @property {string[]} [controls]
 * @property {boolean} [placed]
 * @property {boolean} [spatial]
 * @property {boolean} [oriented]
 */

/**
 * @typedef {object} Actor
 * @property {number} kind in `Run.kinds`
 * @property {Point} at
 * @property {number} heading
 * @property {number} [path] in `Run.paths`
 * @property {number | null} [speed]
 * @property {number[]} [control]
 * @property {number | null} [clearance] the least until the next frame
 * @property {boolean} [stale] this is only where it was last seen
 * @property {Belief} [belief]
 * @property {Spread[]} [spread] at some points of a stranger's path
 */

/** @typedef {[number, number]} Estimate a mean and its deviation */
/** @typedef {{at: Point, heading: number, along: number, across: number}} Spread */
/** @typedef {{id: string, path: number}} Way in `Run.paths` */

/**
 * @typedef {object} Belief
 * @property {string} treatedAs player, obstacle or bystander
 * @property {Estimate} speed
 * @property {Estimate} courtesy
 * @property {Estimate} laneOffset
 * @property {[string, number][]} intents names and probabilities
 */

/**
 * @typedef {object} Escape
 * @property {boolean} feasible
 * @property {boolean} binding
 * @property {string[]} against
 * @property {number} bindingPlans until the next frame
 * @property {number} infeasiblePlans until the next frame
 * @property {Way[]} ways
 */

/**
 * @typedef {object} Branch
 * @property {number} probability
 * @property {number} commonSteps
 * @property {[string, string][]} intents a stranger's id, and the name of its intent
 * @property {Way[]} ways
 */

/** @typedef {{kind: "boundary" | "route", owner: string, points: Point[]}} Line */
/** @typedef {{kind: "sphere" | "cylinder" | "wall", owner: string, point: Point, direction: Point, radius: number}} Solid */

/**
 * @typedef {object} Constraint
 * @property {string} label
 * @property {string[]} players
 * @property {number[]} steps
 * @property {number} value the largest violation or multiplier
 * @property {boolean} violated
 * @property {Point[]} marks where its players are at the step of that value
 */

/**
 * @typedef {object} Frame
 * @property {number} time since the run began
 * @property {number} clock the update's own time
 * @property {number} [step] of a single plan
 * @property {string} status
 * @property {number} unconverged plans, until the next frame
 * @property {number} solveSeconds the most until the next frame
 * @property {number} newtonSteps the most until the next frame
 * @property {Actor[]} actors
 * @property {number} layout in `Run.layouts`
 * @property {number} constraints in `Run.constraints`
 * @property {Escape} [escape]
 * @property {Branch[]} [branches]
 */

/**
 * @typedef {object} Run
 * @property {string} title
 * @property {string[][]} summary
 * @property {string[]} warnings
 * @property {boolean} singlePlan
 * @property {string} [focus]
 * @property {number} ticks
 * @property {number} stride ticks to a frame
 * @property {[number, number][]} repeats the number of a solve, and its seconds
 * @property {Point[][]} goals
 * @property {[Point[], Point[]][]} lanelets left and right edges
 * @property {Frame[]} frames
 * @property {Kind[]} kinds
 * @property {Point[][]} paths
 * @property {(Line | Solid)[]} shapes
 * @property {number[][]} layouts each in `shapes`
 * @property {{listed: Constraint[], more: boolean}[]} constraints
 */

/** @typedef {{command: string, warnings: string[], runs: Run[]}} Report */

export const STRANGER_COLOR = "#5b3a8c";

export const ESCAPE_STATES = {
  free: { color: "#0c7a57", mark: "escape", words: "Escape free" },
  binding: { color: "#b86e00", mark: "escape: binding", words: "Escape binding" },
  infeasible: { color: "#d92d20", mark: "escape: not feasible", words: "Escape not feasible" },
};

/** @param {Escape} escape */
export function escapeState({ feasible, binding }) {
  return ESCAPE_STATES[!feasible ? "infeasible" : binding ? "binding" : "free"];
}

/** @param {number} probability */
export function formatPercent(probability) {
  return `${Math.round(100 * probability)}%`;
}

/** @param {Run} run @returns {Map<string, string>} by player, with the focus first */
export function playerColors(run) {
  const ids = [...new Set(run.kinds.filter((kind) => kind.role === "player").map((kind) => kind.id))];
  ids.sort((a, b) => Number(b === run.focus) - Number(a === run.focus));
  // The focus shares its colour with no other.
  return new Map(ids.map((id, i) => [id, seriesColor(run.focus && i > 0 ? 1 + ((i - 1) % 9) : i)]));
}

/** @param {Run} run @param {Frame} frame @param {Kind["role"]} role @param {string} id */
export function findActor(run, frame, role, id) {
  return frame.actors.find((actor) => run.kinds[actor.kind].role === role && run.kinds[actor.kind].id === id);
}

/** @param {Run} run @param {Frame} frame @param {string} id */
export function findPlayer(run, frame, id) {
  return findActor(run, frame, "player", id);
}

/** @param {Run} run @param {number} time @returns {number} the last frame that is not later, or the first */
export function frameIndexAt(run, time) {
  return Math.max(0, run.frames.findLastIndex((frame) => frame.time <= time));
}

/**
 * A frame, with its actors moved on toward the next, so that a few frames still play smoothly.
 * @param {Run} run
 * @param {number} index
 * @param {number} time
 * @returns {Frame}
 */
export function frameBetween(run, index, time) {
  const [frame, next] = [run.frames[index], run.frames[index + 1]];
  if (!next || time <= frame.time) return frame;
  const share = (time - frame.time) / (next.time - frame.time);
  const actors = frame.actors.map((actor, i) => {
    // Unnamed obstacles of one size share a kind, and only their order tells them apart.
    const to = next.actors[i]?.kind === actor.kind ? next.actors[i] : next.actors.find((one) => one.kind === actor.kind);
    if (!to) return actor;
    const turn = Math.atan2(Math.sin(to.heading - actor.heading), Math.cos(to.heading - actor.heading));
    const at = [0, 1, 2].map((axis) => (actor.at[axis] ?? 0) * (1 - share) + (to.at[axis] ?? 0) * share);
    return { ...actor, at, heading: actor.heading + share * turn };
  });
  return { ...frame, actors };
}
