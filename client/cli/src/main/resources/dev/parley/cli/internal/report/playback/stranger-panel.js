// A frame's escape, branches and strangers, in words.
import { formatNumber } from "../page/axis.js";
import { html } from "../page/dom.js";
import { escapeState, formatPercent } from "./data.js";

/** @typedef {import("./data.js").Run} Run */
/** @typedef {import("./data.js").Frame} Frame */
/** @typedef {import("./data.js").Actor} Actor */

const MOST_STRANGERS_LISTED = 24;

/** @param {Frame} frame */
export function escapeLine({ escape }) {
  if (!escape) return "";
  const { words, color } = escapeState(escape);
  const against = escape.against.length > 0 ? `, against ${escape.against.join(", ")}` : "";
  const line = html("p", { class: "escape" }, words + against);
  line.style.color = color;
  return line;
}

/** @param {Frame} frame */
function branchList({ branches = [] }) {
  if (branches.length === 0) return [];
  const items = branches.map(({ probability, intents }) =>
    html("li", {}, html("b", {}, formatPercent(probability)), ` ${intents.map((pair) => pair.join(": ")).join(", ")}`),
  );
  const steps = branches[0].commonSteps;
  return [
    html("h2", {}, "Branches"),
    html("ul", { class: "branches" }, ...items),
    html("p", { class: "muted" }, `The controls are the same for ${steps} ${steps === 1 ? "step" : "steps"}.`),
  ];
}

/** @param {import("./data.js").Estimate | undefined} estimate */
function describeEstimate(estimate) {
  return estimate ? `${formatNumber(estimate[0], 2)} ± ${formatNumber(estimate[1], 1)}` : "–";
}

/** @param {string} id @param {Actor} actor */
function strangerRow(id, { belief, stale }) {
  const intents = belief?.intents.map(([name, probability]) => `${name} ${formatPercent(probability)}`) ?? [];
  const notes = [stale ? "not seen" : belief?.treatedAs, ...intents].filter(Boolean).join(", ");
  return html(
    "tr",
    {},
    html("td", {}, html("span", {}, id), html("small", { class: "muted" }, notes)),
    html("td", {}, describeEstimate(belief?.speed)),
    html("td", {}, describeEstimate(belief?.courtesy)),
  );
}

/** @param {Run} run @param {Frame} frame */
function strangerTable(run, frame) {
  /** @param {Actor} actor */
  const aside = (actor) => Number(actor.belief?.treatedAs === "bystander");
  const strangers = frame.actors.filter((actor) => run.kinds[actor.kind].role === "stranger");
  if (strangers.length === 0) return [];
  const rows = strangers
    .sort((a, b) => aside(a) - aside(b))
    .slice(0, MOST_STRANGERS_LISTED)
    .map((actor) => strangerRow(run.kinds[actor.kind].id, actor));
  const headings = ["Stranger", "Wants speed", "Courtesy"].map((text) => html("th", {}, text));
  const more = strangers.length - rows.length;
  return [
    html("table", { class: "strangers" }, html("thead", {}, html("tr", {}, ...headings)), html("tbody", {}, ...rows)),
    more > 0 ? html("p", { class: "muted" }, `And ${more} more.`) : "",
  ];
}

/** @param {Run} run @param {Frame} frame */
export function strangerContent(run, frame) {
  return [...branchList(frame), ...strangerTable(run, frame)];
}
