// Draws what stands still: the grid, the road, goals, routes and fixed obstacles.
import { formatNumber, multiplesBetween, roundStep } from "../page/axis.js";

/** @typedef {import("./pen.js").Pen} Pen */
/** @typedef {import("./data.js").Line} Line */
/** @typedef {import("./data.js").Solid} Solid */

const EDGE_COLOR = "#465060";
const GRID_TEXT_COLOR = "#77818f";

/** @param {Pen} pen @param {number} side 0 across, 1 up @returns {{value: number, pixel: number}[]} */
function gridLines(pen, side) {
  const axis = pen.axes[side];
  const half = [pen.width, pen.height][side] / 2 / pen.scale;
  return multiplesBetween(pen.centre[axis] - half, pen.centre[axis] + half, roundStep(70 / pen.scale)).map(
    (value) => ({ value, pixel: pen.project([value, value, value])[side] }),
  );
}

/** @param {Pen} pen */
export function drawGrid(pen) {
  const ink = { stroke: "#eceff3" };
  for (const { pixel } of gridLines(pen, 0)) pen.pixelLine([[pixel, 0], [pixel, pen.height]], ink);
  for (const { pixel } of gridLines(pen, 1)) pen.pixelLine([[0, pixel], [pen.width, pixel]], ink);
}

/** @param {Pen} pen */
export function drawGridLabels(pen) {
  for (const { value, pixel } of gridLines(pen, 0)) {
    if (pixel < 50 || pixel > pen.width - 30) continue;
    pen.text(formatNumber(value, 12), pixel, pen.height - 6, GRID_TEXT_COLOR, "center");
  }
  for (const { value, pixel } of gridLines(pen, 1)) {
    if (pixel < 12 || pixel > pen.height - 20) continue;
    pen.text(formatNumber(value, 12), 6, pixel + 4, GRID_TEXT_COLOR, "left");
  }
  const name = `${pen.fromAbove ? "From above" : "From the side"}: ${pen.axes.map((axis) => "xyz"[axis]).join(", ")}`;
  pen.text(name, pen.width - 10, 18, GRID_TEXT_COLOR, "right", 600);
}

/** @param {Pen} pen @param {import("./data.js").Run} run */
export function drawRoad(pen, run) {
  for (const [left, right] of run.lanelets) {
    pen.line(left.concat([...right].reverse()), { fill: "#dde1e7", stroke: "#dde1e7" });
  }
  for (const edge of run.lanelets.flat()) pen.line(edge, { stroke: "#ffffff", width: 1.2 });
  for (const goal of run.goals) pen.line(goal, { fill: "#2fb36b38", stroke: "#1d9455", width: 1.5 });
}

/** Shades the side that is off the road. @param {Pen} pen @param {Line} edge @param {string} color */
function drawBoundary(pen, edge, color) {
  const pixels = edge.points.map((point) => pen.project(point));
  const depth = edge.owner ? 4 : 9;
  for (let i = 1; i < pixels.length; i++) {
    const [[ax, ay], [bx, by]] = [pixels[i - 1], pixels[i]];
    const length = Math.hypot(bx - ax, by - ay);
    if (length === 0) continue;
    const [dx, dy] = [((ay - by) / length) * depth, ((bx - ax) / length) * depth];
    pen.pixelLine([[ax, ay], [bx, by], [bx + dx, by + dy], [ax + dx, ay + dy]], { fill: color, alpha: 0.14 });
  }
  pen.pixelLine(pixels, { stroke: color, width: edge.owner ? 1 : 1.8, alpha: edge.owner ? 0.7 : 1 });
}

/**
 * The pixels whose distance from the view's centre, along a unit normal, is between two bounds.
 * @param {Pen} pen @param {number[]} normal @param {number} from @param {number} to
 * @param {import("./pen.js").Ink} ink
 */
function drawBand(pen, [nx, ny], from, to, ink) {
  const far = pen.width + pen.height;
  /** @param {number} offset @param {number} along */
  const corner = (offset, along) => {
    const near = Math.max(-far, Math.min(far, offset));
    return [pen.width / 2 + near * nx - along * ny, pen.height / 2 - near * ny - along * nx];
  };
  pen.pixelLine([corner(from, -far), corner(from, far), corner(to, far), corner(to, -far)], ink);
}

/** A column is drawn as its outline, and a wall where it cuts the view's plane.
 * @param {Pen} pen @param {Solid} solid @param {string} color
 */
function drawSolid(pen, solid, color) {
  const length = Math.hypot(...solid.direction) || 1;
  const direction = solid.direction.map((value) => value / length);
  const [across, up] = pen.axes.map((axis) => direction[axis]);
  const inPlane = Math.hypot(across, up);
  const offset = pen.centre.map((value, axis) => ((solid.point[axis] ?? 0) - value) * pen.scale);
  const radius = Math.max(1.5, solid.radius * pen.scale);
  if (inPlane < 1e-6) {
    if (solid.kind !== "wall") pen.circle(solid.point, radius, { fill: `${color}48`, stroke: color });
  } else if (solid.kind === "cylinder") {
    const normal = [-up / inPlane, across / inPlane];
    const middle = normal[0] * offset[pen.axes[0]] + normal[1] * offset[pen.axes[1]];
    drawBand(pen, normal, middle - radius, middle + radius, { fill: `${color}12`, stroke: `${color}55`, dash: [5, 4] });
  } else {
    const face = offset.reduce((sum, value, axis) => sum + value * direction[axis], 0) / inPlane;
    drawBand(pen, [across / inPlane, up / inPlane], -Infinity, face, { fill: `${color}28`, stroke: color });
  }
}

/** @param {Pen} pen @param {Line | Solid} shape @param {Map<string, string>} colors */
export function drawShape(pen, shape, colors) {
  const color = colors.get(shape.owner) ?? EDGE_COLOR;
  if (!("points" in shape)) {
    drawSolid(pen, shape, color);
  } else if (pen.fromAbove && shape.kind === "boundary") {
    drawBoundary(pen, shape, color);
  } else if (pen.fromAbove) {
    pen.line(shape.points, { stroke: color, width: 1.2, dash: [10, 4, 2, 4], alpha: 0.6 });
  }
}
