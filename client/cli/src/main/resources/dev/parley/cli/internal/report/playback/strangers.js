// Draws what a plan among strangers adds: their predictions, the branches and the escape.
import { STRANGER_COLOR, escapeState, formatPercent } from "./data.js";

/** @typedef {import("./pen.js").Pen} Pen */
/** @typedef {import("./data.js").Run} Run */
/** @typedef {import("./data.js").Frame} Frame */
/** @typedef {import("./data.js").Actor} Actor */

const ELLIPSE_CORNERS = 32;

/** Hollow, so that it is never taken for a steered player. @param {Actor} actor @returns {import("./pen.js").Ink} */
export function strangerInk(actor) {
  const treatedAs = actor.belief?.treatedAs;
  const alpha = actor.stale ? 0.3 : treatedAs === "bystander" ? 0.55 : 1;
  return { fill: treatedAs === "player" ? "#dccbf0" : "#ffffff", stroke: STRANGER_COLOR, width: 1.6, alpha };
}

/** @param {import("./data.js").Spread} spread @returns {number[][]} */
function ellipseOf({ at, heading, along, across }) {
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  return Array.from({ length: ELLIPSE_CORNERS }, (_, i) => {
    const angle = (2 * Math.PI * i) / ELLIPSE_CORNERS;
    const [forward, left] = [along * Math.cos(angle), across * Math.sin(angle)];
    return [at[0] + forward * cos - left * sin, at[1] + forward * sin + left * cos];
  });
}

/** @param {Pen} pen @param {number[][]} path @param {Actor} actor */
export function drawPrediction(pen, path, actor) {
  const alpha = actor.belief?.treatedAs === "bystander" ? 0.35 : 1;
  for (const spread of actor.spread ?? []) {
    pen.line(ellipseOf(spread), { fill: `${STRANGER_COLOR}14`, stroke: `${STRANGER_COLOR}48`, alpha });
  }
  pen.line(path, { stroke: STRANGER_COLOR, width: 1.4, dash: [4, 4], alpha });
}

/** Each branch's paths, with its probability at the ends of its strangers' paths.
 * @param {Pen} pen @param {Run} run @param {Frame} frame @param {Map<string, string>} colors
 */
export function drawBranches(pen, run, frame, colors) {
  for (const { probability, ways } of frame.branches ?? []) {
    for (const { id, path } of ways) {
      const color = colors.get(id) ?? STRANGER_COLOR;
      const points = run.paths[path];
      const end = points[points.length - 1];
      pen.line(points, { stroke: color, width: 2 + 6 * probability, alpha: 0.22 });
      pen.circle(end, 3, { fill: "#ffffff", stroke: color });
      if (colors.has(id)) continue;
      const [x, y] = pen.project(end);
      pen.text(formatPercent(probability), x, y - 7, color, "center", 600);
    }
  }
}

/** The escape's paths, and a ring round each stranger that it is against.
 * @param {Pen} pen @param {Run} run @param {Frame} frame
 */
export function drawEscape(pen, run, frame) {
  if (!frame.escape) return;
  const { color, mark } = escapeState(frame.escape);
  for (const { path } of frame.escape.ways) {
    const points = run.paths[path];
    const [x, y] = pen.project(points[points.length - 1]);
    pen.line(points, { stroke: color, width: 3.2, dash: [9, 4] });
    pen.pixelLine([[x - 4, y - 4], [x + 4, y - 4], [x + 4, y + 4], [x - 4, y + 4]], { fill: color });
    pen.text(mark, x, y + 18, color, "center", 600);
  }
  for (const actor of frame.actors) {
    const { id, role, radius, length, width } = run.kinds[actor.kind];
    if (role === "stranger" && frame.escape.against.includes(id)) {
      const reach = Math.max(radius, Math.hypot(length, width) / 2);
      pen.circle(actor.at, reach * pen.scale + 4, { stroke: color, width: 2, dash: [5, 3] });
    }
  }
}
