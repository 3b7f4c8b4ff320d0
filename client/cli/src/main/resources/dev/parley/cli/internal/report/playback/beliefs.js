// The plots of what was learned of one stranger, which the user chooses.
import { chooser, html, shorten } from "../page/dom.js";
import { seriesColor, xyPlot } from "../page/plot.js";
import { STRANGER_COLOR, findActor } from "./data.js";

/** @typedef {import("./data.js").Run} Run */
/** @typedef {import("./data.js").Belief} Belief */
/** @typedef {import("../page/plot.js").Series} Series */
/** @typedef {import("../page/plot.js").PlotOptions} PlotOptions */

/** @param {Run} run @returns {string[]} those with a belief, and first those that mattered for longest */
function strangersByWeight(run) {
  /** @type {Map<string, number>} */
  const weights = new Map();
  for (const { actors, escape } of run.frames) {
    for (const { kind, belief } of actors) {
      if (!belief) continue;
      const { id } = run.kinds[kind];
      const weight = { player: 2, obstacle: 1 }[belief.treatedAs] ?? 0;
      weights.set(id, (weights.get(id) ?? 0) + weight + (escape?.against.includes(id) ? 2 : 0));
    }
  }
  return [...weights].sort((a, b) => b[1] - a[1]).map(([id]) => id);
}

/** @param {Run} run @param {string} id @returns {[Series[], PlotOptions][]} */
function beliefSeries(run, id) {
  const history = run.frames.map((frame) => ({ time: frame.time, actor: findActor(run, frame, "stranger", id) }));
  /** @param {(actor: import("./data.js").Actor) => number | null | undefined} read @returns {Series["points"]} */
  const points = (read) => history.map(({ time, actor }) => [time, (actor && read(actor)) ?? null]);
  /** @param {"speed" | "courtesy" | "laneOffset"} field @returns {Series} */
  const estimate = (field) => ({
    name: "believed, ± one deviation",
    color: STRANGER_COLOR,
    points: points((actor) => actor.belief?.[field][0]),
    deviations: history.map(({ actor }) => actor?.belief?.[field][1] ?? 0),
  });
  const seen = { name: "seen", color: "#77818f", points: points((actor) => (actor.stale ? null : actor.speed)) };
  const names = new Set(history.flatMap(({ actor }) => actor?.belief?.intents.map(([name]) => name) ?? []));
  const intents = [...names].map((name, i) => ({
    name: name || "(no name)",
    color: seriesColor(i + 1),
    points: points((actor) => actor.belief?.intents.find(([one]) => one === name)?.[1]),
  }));
  const fraction = { include: [0, 1] };
  return [
    [[estimate("speed"), seen], { title: "Wanted speed" }],
    [[estimate("courtesy")], { title: "Courtesy", y: fraction }],
    [intents, { title: "Intent probabilities", y: fraction }],
    [[estimate("laneOffset")], { title: "Wanted line, to its left" }],
  ];
}

/**
 * @param {Run} run
 * @param {(time: number) => void} onPick
 * @returns {{element: HTMLElement | "", moveCursor: (time: number) => void}} no element if there are no beliefs
 */
export function beliefPlots(run, onPick) {
  const ids = run.singlePlan ? [] : strangersByWeight(run);
  if (ids.length === 0) return { element: "", moveCursor() {} };
  const grid = html("div", { class: "plots" });
  /** @type {ReturnType<typeof xyPlot>[]} */
  let plots = [];
  let now = 0;

  /** @param {number} time */
  function moveCursor(time) {
    now = time;
    for (const plot of plots) plot.moveCursor(time);
  }

  /** @param {number} index */
  function choose(index) {
    plots = beliefSeries(run, ids[index])
      .filter(([series]) => series.length > 0)
      .map(([series, options]) => xyPlot(series, { ...options, x: { label: "time (s)" }, onPick }));
    grid.replaceChildren(...plots.map((plot) => plot.element));
    moveCursor(now);
  }

  choose(0);
  const choice = chooser("Stranger", ids.map((id) => shorten(id, 40)), 0, choose);
  const heading = html("header", {}, html("h2", {}, "What was learned of"), choice);
  return { element: html("section", { class: "beliefs" }, heading, grid), moveCursor };
}
