// One view of a run, from above or from the side.
import { html, shorten } from "../page/dom.js";
import { STRANGER_COLOR, findPlayer } from "./data.js";
import { Pen } from "./pen.js";
import { drawGrid, drawGridLabels, drawRoad, drawShape } from "./scenery.js";
import { drawBranches, drawEscape, drawPrediction, strangerInk } from "./strangers.js";

/** @typedef {import("./data.js").Actor} Actor */
/** @typedef {import("./data.js").Kind} Kind */
/** @typedef {import("./data.js").Frame} Frame */
/** @typedef {{x: number, y: number, halfWidth: number, halfHeight: number}} Patch in pixels */

const ROLE_COLORS = { player: "#000000", stranger: STRANGER_COLOR, obstacle: "#596273", traffic: "#a4acb8" };
const LEAST_PIXELS = 2.5;
const MOST_NAMED = 32;

/** @param {Actor} actor @param {number} forward @param {number} left @param {number} up */
function offsetFrom(actor, forward, left, up = 0) {
  const [cos, sin] = [Math.cos(actor.heading), Math.sin(actor.heading)];
  const [x, y, z = 0] = actor.at;
  return [x + forward * cos - left * sin, y + forward * sin + left * cos, z + up];
}

/** @param {Pen} pen @param {Actor} actor @param {Kind} kind @returns {number[][]} a long body's corners in pixels */
function cornersOf(pen, actor, kind) {
  const [front, side] = [kind.length / 2, kind.width / 2];
  const corners = [[front, side], [-front, side], [-front, -side], [front, -side]].map(([forward, left]) =>
    pen.project(offsetFrom(actor, forward, left)),
  );
  if (pen.fromAbove) return corners;
  const across = corners.map(([x]) => x);
  const [low, high, y, half] = [Math.min(...across), Math.max(...across), corners[0][1], side * pen.scale];
  return [[low, y - half], [high, y - half], [high, y + half], [low, y + half]];
}

/** @param {Pen} pen @param {Actor} actor @param {Kind} kind @param {string} color @returns {Patch} */
function drawBody(pen, actor, kind, color) {
  const hollow = kind.role === "stranger";
  const ink = hollow ? strangerInk(actor) : { fill: `${color}ee`, stroke: color, width: 1.2, alpha: actor.stale ? 0.3 : 1 };
  const half = kind.length > 0 ? kind.width / 2 : kind.radius;
  const radius = Math.max(LEAST_PIXELS, half * pen.scale);
  const [x, y] = pen.project(actor.at);
  const patch = { x, y, halfWidth: radius, halfHeight: radius };
  if (kind.length * pen.scale > 2 * LEAST_PIXELS) {
    const corners = cornersOf(pen, actor, kind);
    pen.pixelLine(corners, ink);
    patch.halfWidth = Math.max(...corners.map((corner) => corner[0] - x));
    patch.halfHeight = Math.max(...corners.map((corner) => corner[1] - y));
  } else {
    pen.circle(actor.at, radius, ink);
  }
  if (pen.fromAbove && (kind.oriented || kind.length > 0) && radius > 4) {
    const tip = Math.max(kind.length / 2, half) - 0.3 * half;
    const back = tip - 0.55 * half;
    const arrow = [offsetFrom(actor, back, 0.5 * half), offsetFrom(actor, tip, 0), offsetFrom(actor, back, -0.5 * half)];
    pen.line(arrow, { stroke: hollow ? color : "#ffffff", width: Math.min(2.5, radius / 4) });
  }
  return patch;
}

/** Puts a label above its body, or below if that hides less.
 * @param {string} text @param {Patch} body @param {Patch[]} taken @returns {Patch}
 */
function placeLabel(text, body, taken) {
  const [above, below] = [-1, 1].map((side) => ({
    x: body.x,
    y: body.y + side * (body.halfHeight + 9),
    halfWidth: 3.5 * text.length,
    halfHeight: 6,
  }));
  /** @param {Patch} label */
  const hidden = (label) =>
    taken.filter(
      (other) =>
        Math.abs(other.x - label.x) < other.halfWidth + label.halfWidth &&
        Math.abs(other.y - label.y) < other.halfHeight + label.halfHeight,
    ).length;
  return hidden(below) < hidden(above) ? below : above;
}

export class Scene {
  /**
   * @param {import("./camera.js").Camera} camera
   * @param {Map<string, string>} colors
   * @param {number[]} axes across and up, of x, y and z as 0, 1 and 2
   * @param {number} height in pixels
   * @param {() => void} redraw for when the user moves the camera
   */
  constructor(camera, colors, axes, height, redraw) {
    this.run = camera.run;
    this.camera = camera;
    this.colors = colors;
    this.axes = axes;
    this.scale = 1;
    this.canvas = html("canvas", { role: "img", "aria-label": axes[1] === 1 ? "View from above" : "View from the side" });
    this.canvas.style.height = `${height}px`;
    this.canvas.addEventListener("pointerdown", (event) => this.canvas.setPointerCapture(event.pointerId));
    this.canvas.addEventListener("pointermove", (event) => {
      if (!this.canvas.hasPointerCapture(event.pointerId)) return;
      camera.shift[axes[0]] -= event.movementX / this.scale;
      camera.shift[axes[1]] += event.movementY / this.scale;
      redraw();
    });
    this.canvas.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      camera.zoomBy(event.deltaY < 0 ? 1.15 : 1 / 1.15);
      redraw();
    });
    new ResizeObserver(redraw).observe(this.canvas);
  }

  fittingScale() {
    return this.camera.pixelsPerUnit(this.axes, this.canvas.clientWidth, this.canvas.clientHeight);
  }

  /** @param {Frame} frame @param {number} index @param {number} scale pixels to a unit of length */
  draw(frame, index, scale) {
    const { canvas, run } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    const context = canvas.getContext("2d");
    if (!context || width === 0) return;
    // Setting the size also clears the canvas.
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    this.scale = scale;
    const pen = new Pen(context, { width, height, axes: this.axes, centre: this.camera.centre(), scale });
    drawGrid(pen);
    if (pen.fromAbove) drawRoad(pen, run);
    for (const shape of run.layouts[frame.layout]) drawShape(pen, run.shapes[shape], this.colors);
    const actors = frame.actors.filter((actor) => run.kinds[actor.kind].placed !== false).reverse();
    drawBranches(pen, run, frame, this.colors);
    for (const actor of actors) this.drawPaths(pen, actor, index);
    drawEscape(pen, run, frame);
    const taken = actors.map((actor) => drawBody(pen, actor, run.kinds[actor.kind], this.colorOf(actor)));
    this.drawConstraints(pen, frame);
    actors.forEach((actor, i) => {
      const { id, role } = run.kinds[actor.kind];
      // In a crowd, only the strangers that are predicted have names.
      if (role === "stranger" && actor.belief && actor.path === undefined && actors.length > MOST_NAMED) return;
      const color = role === "traffic" ? ROLE_COLORS.obstacle : this.colorOf(actor);
      const text = shorten(id, 24);
      const label = placeLabel(text, taken[i], taken);
      taken.push(label);
      pen.text(text, label.x, label.y + 4, color, "center", role === "player" ? 700 : 400);
    });
    drawGridLabels(pen);
  }

  /** @param {Actor} actor */
  colorOf(actor) {
    const { id, role } = this.run.kinds[actor.kind];
    return (role === "player" && this.colors.get(id)) || ROLE_COLORS[role];
  }

  /** Where it has been, and where it plans or is predicted to go.
   * @param {Pen} pen @param {Actor} actor @param {number} index
   */
  drawPaths(pen, actor, index) {
    const { run } = this;
    const { id, role } = run.kinds[actor.kind];
    const color = this.colorOf(actor);
    if (role === "player" && !run.singlePlan) {
      const trail = [actor.at];
      for (let i = index; i >= 0; i--) {
        const earlier = findPlayer(run, run.frames[i], id);
        if (!earlier) break;
        trail.push(earlier.at);
      }
      pen.line(trail, { stroke: color, width: 1.5, alpha: 0.35 });
    }
    if (actor.path === undefined) return;
    const path = run.paths[actor.path];
    if (role === "player") {
      pen.line(path, { stroke: color, width: id === run.focus ? 2.6 : 1.6 });
      for (const point of path) pen.circle(point, 2, { fill: color });
    } else if (role === "stranger") {
      drawPrediction(pen, path, actor);
    } else {
      pen.line(path, { stroke: color, width: 1.4, dash: [4, 4] });
    }
  }

  /** @param {Pen} pen @param {Frame} frame */
  drawConstraints(pen, frame) {
    for (const { marks, violated } of this.run.constraints[frame.constraints].listed) {
      const ink = { stroke: violated ? "#d92d20" : "#e0a800", width: 2 };
      pen.line(marks, { ...ink, width: 1.5 });
      for (const mark of marks) pen.circle(mark, 5, ink);
    }
  }
}
