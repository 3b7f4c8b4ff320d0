// A frame in words: its plan's status, its players and its constraints.
import { formatNumber } from "../page/axis.js";
import { html, swatch } from "../page/dom.js";
import { escapeLine, strangerContent } from "./stranger-panel.js";

/** @typedef {import("./data.js").Run} Run */
/** @typedef {import("./data.js").Frame} Frame */

/** @param {number[]} steps rising @returns {string} such as "steps 3–5, 9" */
function describeSteps(steps) {
  const firsts = steps.filter((step, i) => steps[i - 1] !== step - 1);
  const lasts = steps.filter((step, i) => steps[i + 1] !== step + 1);
  const spans = firsts.map((first, i) => (first === lasts[i] ? `${first}` : `${first}–${lasts[i]}`));
  return `${steps.length === 1 ? "step" : "steps"} ${spans.join(", ")}`;
}

/** @param {import("./data.js").Constraint} constraint @param {number | undefined} step */
function constraintItem({ label, players, steps, value, violated }, step) {
  const classes = [violated ? "violated" : "", step !== undefined && steps.includes(step) ? "now" : ""];
  const detail = `${violated ? "violated by" : "multiplier up to"} ${formatNumber(value)}, ${describeSteps(steps)}`;
  return html("li", { class: classes.join(" ") }, html("b", {}, label), ` ${players.join(", ")}`, html("small", {}, detail));
}

/** @param {Run} run @param {Frame} frame @param {Map<string, string>} colors */
function playerTable(run, frame, colors) {
  const rows = frame.actors
    .filter((actor) => run.kinds[actor.kind].role === "player")
    .map(({ kind, speed, clearance, stale }) => {
      const { id } = run.kinds[kind];
      return html(
        "tr",
        {},
        html("td", {}, swatch(colors.get(id) ?? ""), id === run.focus ? html("b", {}, id) : id),
        html("td", {}, stale ? "not seen" : formatNumber(speed)),
        html("td", { class: (clearance ?? 0) < 0 ? "bad" : "" }, formatNumber(clearance, 2)),
      );
    });
  const headings = ["Player", "Speed", "Clearance"].map((text) => html("th", {}, text));
  return html("table", {}, html("thead", {}, html("tr", {}, ...headings)), html("tbody", {}, ...rows));
}

/** @param {Run} run @param {Frame} frame */
function describeMoment(run, frame) {
  if (frame.step !== undefined) return `Step ${frame.step} of ${run.ticks - 1}`;
  const steps = `${frame.newtonSteps} Newton ${frame.newtonSteps === 1 ? "step" : "steps"}`;
  const work = `${formatNumber(frame.solveSeconds * 1e3)} ms, ${steps}`;
  const span = run.stride > 1 ? `Until the next frame: at most ${work}; ${frame.unconverged} not converged` : work;
  return Math.abs(frame.clock - frame.time) > 1e-5 ? `${span}. Update time: ${frame.clock} s` : span;
}

/** @param {Run} run @param {Frame} frame @param {Map<string, string>} colors */
export function panelContent(run, frame, colors) {
  const { listed, more } = run.constraints[frame.constraints];
  return [
    html("p", { class: frame.status === "converged" ? "status" : "status bad" }, `Plan ${frame.status}`),
    escapeLine(frame),
    html("p", { class: "muted" }, describeMoment(run, frame)),
    playerTable(run, frame, colors),
    ...strangerContent(run, frame),
    html("h2", {}, "Active constraints"),
    html("ul", { class: "constraints" }, ...listed.map((one) => constraintItem(one, frame.step))),
    html("p", { class: "muted" }, more ? "Weaker ones are left out." : listed.length === 0 ? "None." : ""),
  ];
}
