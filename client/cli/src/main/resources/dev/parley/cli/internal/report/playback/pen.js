// Draws the world on a canvas.

/** @typedef {import("./data.js").Point} Point */
/** @typedef {{fill?: string, stroke?: string, width?: number, dash?: number[], alpha?: number}} Ink */

/** Projects in doubles, since a canvas's own transform is too coarse for map coordinates. */
export class Pen {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {{width: number, height: number, axes: number[], centre: number[], scale: number}} view
   */
  constructor(context, { width, height, axes, centre, scale }) {
    this.context = context;
    this.width = width;
    this.height = height;
    this.axes = axes;
    this.centre = centre;
    this.scale = scale;
    this.fromAbove = axes[1] === 1;
  }

  /** @param {Point} point @returns {number[]} in pixels */
  project(point) {
    const [across, up] = this.axes.map((axis) => ((point[axis] ?? 0) - this.centre[axis]) * this.scale);
    return [this.width / 2 + across, this.height / 2 - up];
  }

  /** @param {Point[]} points @param {Ink} ink A fill closes the line. */
  line(points, ink) {
    this.pixelLine(points.map((point) => this.project(point)), ink);
  }

  /** @param {number[][]} pixels @param {Ink} ink */
  pixelLine(pixels, ink) {
    this.context.beginPath();
    for (const [x, y] of pixels) this.context.lineTo(x, y);
    if (ink.fill) this.context.closePath();
    this.paint(ink);
  }

  /** @param {Point} centre @param {number} pixels the radius @param {Ink} ink */
  circle(centre, pixels, ink) {
    const [x, y] = this.project(centre);
    this.context.beginPath();
    this.context.arc(x, y, pixels, 0, 2 * Math.PI);
    this.paint(ink);
  }

  /**
   * @param {string} text
   * @param {number} x
   * @param {number} y
   * @param {string} color
   * @param {CanvasTextAlign} align
   */
  text(text, x, y, color, align, weight = 400) {
    const { context } = this;
    context.save();
    context.font = `${weight} 11px system-ui, sans-serif`;
    context.textAlign = align;
    context.lineJoin = "round";
    context.lineWidth = 3;
    context.strokeStyle = "#ffffffcc";
    context.fillStyle = color;
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
    context.restore();
  }

  /** @param {Ink} ink */
  paint({ fill, stroke, width = 1, dash = [], alpha = 1 }) {
    const { context } = this;
    context.save();
    context.globalAlpha = alpha;
    if (fill) {
      context.fillStyle = fill;
      context.fill();
    }
    if (stroke) {
      context.strokeStyle = stroke;
      context.lineWidth = width;
      context.lineJoin = "round";
      context.setLineDash(dash);
      context.stroke();
    }
    context.restore();
  }
}
