// Line plots, scatter plots, bars and histograms, as SVG.
import { extent, formatNumber, makeAxis } from "./axis.js";
import { html, shorten, svg, swatch } from "./dom.js";

/** @typedef {import("./axis.js").Axis} Axis */
/** @typedef {import("./axis.js").AxisOptions} AxisOptions */

/**
 * @typedef {object} Series
 * @property {string} name for the legend; empty for none
 * @property {string} color
 * @property {[number, number | null][]} points a null breaks the line
 * @property {"line" | "steps" | "dots"} [style] dots make a scatter plot; by default a line
 * @property {"strong" | "faint"} [emphasis]
 * @property {number[]} [deviations] for each point, how far a band reaches above and below it
 */

/**
 * @typedef {object} PlotOptions
 * @property {string} title
 * @property {AxisOptions} [x]
 * @property {AxisOptions} [y]
 * @property {number} [limit] a value of y to mark with a dashed line
 * @property {(x: number) => void} [onPick] called on a press or a drag
 */

const PALETTE = ["#2563c9", "#e07b00", "#12936a", "#9350c8", "#d6457f", "#0d9bb5", "#8a6d1f", "#6b9a16", "#4a4fa3", "#a8553a"];
const PLOT = { width: 420, height: 180, left: 50, right: 406, top: 8, bottom: 146 };
const MOST_IN_LEGEND = 12;

/** @param {number} index */
export function seriesColor(index) {
  return PALETTE[index % PALETTE.length];
}

/** @param {string} name @param {number} x1 @param {number} y1 @param {number} x2 @param {number} y2 */
function rule(name, x1, y1, x2, y2) {
  return svg("line", { class: name, x1, y1, x2, y2 });
}

/** @param {string} text @param {number} x @param {number} y @param {string} anchor */
function caption(text, x, y, anchor) {
  return svg("text", { x, y, "text-anchor": anchor }, text);
}

/** @param {string} title @param {number} height */
function sheet(title, height) {
  return svg("svg", { viewBox: `0 0 ${PLOT.width} ${height}`, role: "img", "aria-label": title });
}

/** @param {string} title @param {(Node | string)[]} content */
function figure(title, ...content) {
  return html("figure", { class: "card plot" }, html("h2", {}, title), ...content);
}

/** @param {PlotOptions} options @param {Axis} x @param {Axis} y */
function sheetWithAxes(options, x, y) {
  const { left, right, top, bottom } = PLOT;
  const picture = sheet(options.title, PLOT.height);
  for (const tick of y.ticks) {
    const at = y.place(tick);
    picture.append(rule("grid", left, at, right, at), caption(formatNumber(tick, 6), left - 6, at + 4, "end"));
  }
  for (const tick of x.ticks) {
    const at = x.place(tick);
    picture.append(rule("grid", at, top, at, bottom), caption(formatNumber(tick, 6), at, bottom + 15, "middle"));
  }
  picture.append(
    rule("baseline", left, bottom, right, bottom),
    caption(options.x?.label ?? "", (left + right) / 2, bottom + 30, "middle"),
  );
  if (options.y?.label) {
    const label = caption(options.y.label, -(top + bottom) / 2, 10, "middle");
    label.setAttribute("transform", "rotate(-90)");
    picture.append(label);
  }
  if (options.limit !== undefined) {
    picture.append(rule("limit", left, y.place(options.limit), right, y.place(options.limit)));
  }
  return picture;
}

/** @param {Series} series @param {Axis} x @param {Axis} y */
function trace(series, x, y) {
  let d = "";
  let joined = false;
  for (const [across, up] of series.points) {
    const pixel = [x.place(across), y.place(up ?? NaN)];
    const visible = pixel.every(Number.isFinite);
    const [px, py] = pixel.map((value) => value.toFixed(1));
    // A stroke of no length has round caps, which make a dot.
    if (visible) d += !joined ? `M${px} ${py}h0` : series.style === "steps" ? `H${px}V${py}` : `L${px} ${py}`;
    joined = visible && series.style !== "dots";
  }
  const width = series.style === "dots" ? 4 : { strong: 2.4, plain: 1.5, faint: 1 }[series.emphasis ?? "plain"];
  const opacity = series.emphasis === "faint" ? 0.45 : 1;
  const attributes = { class: "line", d, stroke: series.color, "stroke-width": width, opacity };
  return svg("path", attributes, svg("title", {}, series.name));
}

/** @param {Series} series @returns {number[][][]} each unbroken stretch of its band, as x, low and high */
function stretchesOf({ points, deviations }) {
  /** @type {number[][][]} */
  const stretches = [[]];
  deviations?.forEach((deviation, i) => {
    const [across, up] = points[i];
    if (up === null) stretches.push([]);
    else stretches[stretches.length - 1].push([across, up - deviation, up + deviation]);
  });
  return stretches.filter((stretch) => stretch.length > 0);
}

/** @param {Series} series @param {Axis} x @param {Axis} y */
function bands(series, x, y) {
  return stretchesOf(series).map((stretch) => {
    /** @param {number} side */
    const edge = (side) => stretch.map((row) => `${x.place(row[0]).toFixed(1)},${y.place(row[side]).toFixed(1)}`);
    const points = edge(1).concat(edge(2).reverse()).join(" ");
    return svg("polygon", { class: "band", points, fill: series.color, opacity: 0.16 });
  });
}

/** @param {{name: string, color: string}[]} entries */
export function legend(entries) {
  const named = entries.filter((entry) => entry.name !== "");
  const items = named.slice(0, MOST_IN_LEGEND).map((one) => html("li", {}, swatch(one.color), shorten(one.name, 40)));
  if (named.length > MOST_IN_LEGEND) items.push(html("li", {}, `and ${named.length - MOST_IN_LEGEND} more`));
  return html("ul", { class: "legend" }, ...items);
}

/**
 * Lines, steps or dots. The first series is drawn on top.
 * @param {Series[]} series
 * @param {PlotOptions} options
 * @returns {{element: HTMLElement, moveCursor: (x: number) => void}}
 */
export function xyPlot(series, options) {
  const points = series.flatMap((one) => one.points);
  const edges = series.flatMap((one) => stretchesOf(one).flat()).flatMap((row) => row.slice(1));
  const heights = points.map((point) => point[1] ?? NaN).concat(edges, options.limit ?? []);
  const x = makeAxis(points.map((point) => point[0]), options.x ?? {}, PLOT.left, PLOT.right, 0);
  const y = makeAxis(heights, options.y ?? {}, PLOT.bottom, PLOT.top, 0.06);
  const picture = sheetWithAxes(options, x, y);
  const cursor = rule("cursor", 0, PLOT.top, 0, PLOT.bottom);
  picture.append(...series.flatMap((one) => bands(one, x, y)), ...series.map((one) => trace(one, x, y)).reverse());
  const { onPick } = options;
  if (onPick) {
    /** @param {PointerEvent} event */
    const pick = (event) => {
      const box = picture.getBoundingClientRect();
      if (event.buttons === 1) onPick(x.valueAt(((event.clientX - box.left) / box.width) * PLOT.width));
    };
    picture.classList.add("pickable");
    picture.addEventListener("pointerdown", pick);
    picture.addEventListener("pointermove", pick);
  }
  return {
    element: figure(options.title, picture, legend(series)),
    moveCursor(value) {
      cursor.setAttribute("transform", `translate(${x.place(value)})`);
      if (!cursor.parentNode) picture.append(cursor);
    },
  };
}

/**
 * Counts values in bins of equal width, or of equal ratio on a logarithmic x axis.
 * @param {number[]} values
 * @param {PlotOptions} options
 */
export function histogram(values, options, bins = 30) {
  const x = makeAxis(values, options.x ?? {}, PLOT.left, PLOT.right, 0.02);
  const width = (PLOT.right - PLOT.left) / bins;
  const counts = Array.from({ length: bins }, () => 0);
  for (const pixel of values.map(x.place).filter(Number.isFinite)) {
    counts[Math.max(0, Math.min(bins - 1, Math.floor((pixel - PLOT.left) / width)))]++;
  }
  const y = makeAxis(counts, { whole: true, include: [options.y?.log ? 0.5 : 0, 1], ...options.y }, PLOT.bottom, PLOT.top, 0.06);
  const picture = sheetWithAxes(options, x, y);
  counts.forEach((count, bin) => {
    if (count === 0) return;
    const top = y.place(count);
    const box = { x: PLOT.left + bin * width, y: top, width: width - 1, height: PLOT.bottom - top };
    picture.append(svg("rect", { ...box, fill: seriesColor(0) }, svg("title", {}, String(count))));
  });
  return figure(options.title, picture);
}

/**
 * One labelled row for each value. None may be negative.
 * @param {{label: string, value: number, color: string}[]} bars
 * @param {string} title
 */
export function barChart(bars, title) {
  const [row, left, right] = [20, 160, PLOT.width - 50];
  const longest = extent(bars.map((bar) => bar.value))[1] || 1;
  const picture = sheet(title, bars.length * row + 8);
  bars.forEach(({ label, value, color }, i) => {
    const [y, width] = [4 + i * row, (value / longest) * (right - left)];
    picture.append(
      caption(shorten(label, 24, true), left - 6, y + 13, "end"),
      svg("rect", { x: left, y: y + 2, width, height: row - 5, rx: 2, fill: color }, svg("title", {}, label)),
      caption(formatNumber(value, 4), left + width + 5, y + 13, "start"),
    );
  });
  return figure(title, picture);
}
