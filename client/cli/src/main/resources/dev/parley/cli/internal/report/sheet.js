// Shows a sheet: its findings, tables, notes and plots.
import { factList, html, pageData, warningList } from "./page/dom.js";
import { barChart, histogram, seriesColor, xyPlot } from "./page/plot.js";

/**
 * @typedef {object} Figure
 * @property {"xy" | "histogram" | "bars"} kind
 * @property {{name: string, style: "line" | "dots", points: [number, number | null][]}[]} series
 * @property {number[]} [values]
 * @property {[string, number][]} [bars]
 */

/**
 * @typedef {object} SheetData
 * @property {string} title
 * @property {string[][]} facts
 * @property {string[][][]} tables the first row of each holds its headings
 * @property {string[]} notes
 * @property {string[]} warnings
 * @property {(Figure & import("./page/plot.js").PlotOptions)[]} plots
 */

/** @param {string[][]} rows */
function tableOf(rows) {
  const lines = rows.map((cells, row) => html("tr", {}, ...cells.map((cell) => html(row === 0 ? "th" : "td", {}, cell))));
  return html("div", { class: "card figures" }, html("table", {}, ...lines));
}

/** @param {SheetData["plots"][number]} plot */
function plotOf(plot) {
  if (plot.kind === "histogram") return histogram(plot.values ?? [], plot);
  if (plot.kind === "bars") {
    return barChart((plot.bars ?? []).map(([label, value]) => ({ label, value, color: seriesColor(0) })), plot.title);
  }
  const all = plot.series.map((one) => one.name);
  const names = [...new Set(all)];
  const series = plot.series.map((one, i) => ({
    ...one,
    name: all.indexOf(one.name) === i ? one.name : "",
    color: seriesColor(names.indexOf(one.name)),
  }));
  return xyPlot(series, plot).element;
}

const result = /** @type {SheetData} */ (pageData());
document.body.append(
  html("h1", {}, result.title),
  warningList(result.warnings),
  factList(result.facts),
  ...result.tables.map(tableOf),
  ...result.notes.map((note) => html("p", { class: "note" }, note)),
  html("div", { class: "plots" }, ...result.plots.map(plotOf)),
);
