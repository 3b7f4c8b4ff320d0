// The plots of a run.
import { barChart, histogram, seriesColor, xyPlot } from "../page/plot.js";
import { ESCAPE_STATES, findPlayer } from "./data.js";

/** @typedef {import("./data.js").Run} Run */
/** @typedef {import("../page/plot.js").Series} Series */
/** @typedef {import("../page/plot.js").PlotOptions} PlotOptions */

/**
 * One series for each player that ever has the value.
 * @param {Run} run
 * @param {Map<string, string>} colors
 * @param {(actor: import("./data.js").Actor) => number | null | undefined} read
 * @param {Series["style"]} style
 */
function playerSeries(run, colors, read, style = "line") {
  /** @type {Series[]} */
  const series = [...colors].map(([name, color]) => ({
    name,
    color,
    style,
    emphasis: run.focus === undefined ? undefined : name === run.focus ? "strong" : "faint",
    points: run.frames.map((frame) => {
      const actor = findPlayer(run, frame, name);
      return [frame.time, (actor && read(actor)) ?? null];
    }),
  }));
  return series.filter((one) => one.points.some(([, value]) => value !== null));
}

/** @param {Run} run @param {(frame: import("./data.js").Frame) => number} read @returns {Series[]} */
function solverSeries(run, read) {
  /** @param {Run["frames"]} frames @returns {Series["points"]} */
  const points = (frames) => frames.map((frame) => [frame.time, read(frame)]);
  const failed = run.frames.filter((frame) => frame.unconverged > 0);
  return [
    { name: failed.length > 0 ? "not converged" : "", color: "#d92d20", style: "dots", points: points(failed) },
    { name: "", color: "#465060", points: points(run.frames) },
  ];
}

/** @param {Run} run @returns {Series[]} none if no plan has an escape */
function escapeSeries(run) {
  if (!run.frames.some((frame) => frame.escape)) return [];
  /** @param {"bindingPlans" | "infeasiblePlans"} count @returns {Series["points"]} */
  const points = (count) => run.frames.map((frame) => [frame.time, frame.escape?.[count] ?? null]);
  return [
    { name: "not feasible", color: ESCAPE_STATES.infeasible.color, style: "steps", points: points("infeasiblePlans") },
    { name: "binding", color: ESCAPE_STATES.binding.color, style: "steps", points: points("bindingPlans") },
  ];
}

/**
 * The plots along the run's time.
 * @param {Run} run
 * @param {Map<string, string>} colors
 * @param {(time: number) => void} onPick
 */
export function timePlots(run, colors, onPick) {
  const controls = [...new Set(run.kinds.flatMap((kind) => kind.controls ?? []))];
  /** @param {string} worst */
  const thinned = (worst) => (run.stride > 1 ? `, ${worst} of each ${run.stride}` : "");
  /** @type {[Series[], PlotOptions][]} */
  const plots = [
    [playerSeries(run, colors, (actor) => (actor.stale ? null : actor.speed)), { title: "Speed" }],
    [playerSeries(run, colors, (actor) => actor.clearance), { title: `Clearance${thinned("least")}`, limit: 0 }],
  ];
  for (const name of controls) {
    /** @param {import("./data.js").Actor} actor */
    const read = (actor) => actor.control?.[run.kinds[actor.kind].controls?.indexOf(name) ?? -1];
    plots.push([playerSeries(run, colors, read, "steps"), { title: `Control: ${name}` }]);
  }
  if (!run.singlePlan) {
    plots.push(
      [escapeSeries(run), { title: `Escape${thinned("count")}`, y: { whole: true, include: [0, 1] } }],
      [solverSeries(run, (frame) => frame.solveSeconds * 1e3), { title: `Solve time (ms)${thinned("worst")}`, y: { log: true } }],
      [solverSeries(run, (frame) => frame.newtonSteps), { title: `Newton steps${thinned("most")}`, y: { whole: true, include: [0] } }],
    );
  }
  return plots
    .filter(([series]) => series.length > 0)
    .map(([series, options]) => xyPlot(series, { ...options, x: { label: "time (s)" }, onPick }));
}

/**
 * The plots of the solver's work that have no time axis.
 * @param {Run} run
 * @param {Run[]} runs all of the page's, which a single plan is compared with
 * @returns {HTMLElement[]}
 */
export function effortPlots(run, runs) {
  if (!run.singlePlan) {
    // Thinned frames hold only the worst times, whose distribution would mislead.
    const times = run.frames.map((frame) => frame.solveSeconds * 1e3);
    const options = { title: "Plans by solve time", x: { label: "solve time (ms)", log: true } };
    return run.stride === 1 ? [histogram(times, options)] : [];
  }
  /** @param {(frame: import("./data.js").Frame) => number} read */
  const bars = (read) =>
    runs
      .filter((one) => one.frames.length > 0)
      .map((one) => ({ label: one.title.replace(/^.*[/\\]/, ""), value: read(one.frames[0]), color: one === run ? seriesColor(0) : "#b9c1cc" }));
  const plots = [
    barChart(bars((frame) => frame.solveSeconds * 1e3), "Solve time (ms)"),
    barChart(bars((frame) => frame.newtonSteps), "Newton steps"),
  ];
  if (run.repeats.length > 1) {
    const span = run.repeats[1][0] - run.repeats[0][0];
    /** @type {Series["points"]} */
    const points = run.repeats.map(([repeat, seconds]) => [repeat, seconds * 1e3]);
    const title = `Solve time (ms) by repeat${span > 1 ? `, worst of each ${span}` : ""}`;
    const options = { title, x: { label: "repeat", whole: true }, y: { log: true } };
    plots.push(xyPlot([{ name: "", color: seriesColor(0), style: "dots", points }], options).element);
  }
  return plots;
}
