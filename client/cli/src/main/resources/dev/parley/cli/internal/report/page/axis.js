// Scales, their ticks, and numbers as text.

/**
 * @typedef {object} AxisOptions
 * @property {string} [label]
 * @property {boolean} [log] values that are not positive are left out
 * @property {boolean} [whole] ticks at whole numbers only
 * @property {number[]} [include] values that the axis must reach, such as 0
 */

/**
 * @typedef {object} Axis
 * @property {number[]} ticks
 * @property {(value: number) => number} place in pixels; NaN for a value that it cannot show
 * @property {(pixel: number) => number} valueAt
 */

/** @param {number | null | undefined} value */
export function formatNumber(value, digits = 3) {
  if (typeof value !== "number" || !Number.isFinite(value)) return "–";
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e9) ? rounded.toExponential() : String(rounded);
}

/** @param {number} least @returns {number} the next of 1, 2 or 5 times a power of ten */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** @param {number} low @param {number} high @param {number} step */
export function multiplesBetween(low, high, step) {
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length: count <= 1000 ? count : 0 }, (_, i) => (first + i) * step);
}

/** @param {number[]} values @returns {[number, number]} */
export function extent(values) {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** @param {number} low @param {number} high both as powers of ten */
function logTicks(low, high) {
  const factors = high - low < 0.8 ? [1, 1.5, 2, 3, 5, 7] : high - low < 2.5 ? [1, 2, 5] : [1];
  return multiplesBetween(Math.floor(low), high, Math.ceil((high - low) / 6))
    .flatMap((power) => factors.map((factor) => factor * 10 ** power))
    .filter((tick) => tick >= 10 ** low && tick <= 10 ** high);
}

/**
 * @param {number[]} values
 * @param {AxisOptions} options
 * @param {number} from the pixel of the low end
 * @param {number} to the pixel of the high end
 * @param {number} padding at each end, as a share of the range
 * @returns {Axis}
 */
export function makeAxis(values, options, from, to, padding) {
  /** @param {number} value */
  const warp = (value) => (options.log ? (value > 0 ? Math.log10(value) : NaN) : value);
  const shown = values.concat(options.include ?? []).map(warp).filter(Number.isFinite);
  const [least, most] = shown.length > 0 ? extent(shown) : [0, 1];
  const narrowest = options.log ? 0.4 : Math.abs(most) * 1e-3 || (least === most ? 1 : 0);
  const margin = Math.max((most - least) * padding, (narrowest - (most - least)) / 2);
  const low = least === 0 && most > 0 && !options.log ? 0 : least - margin;
  const high = most + margin;
  const step = Math.max(options.whole ? 1 : 0, roundStep((high - low) / 6));
  return {
    ticks: options.log ? logTicks(low, high) : multiplesBetween(low, high, step),
    place: (value) => from + ((warp(value) - low) / (high - low)) * (to - from),
    valueAt(pixel) {
      const warped = low + ((pixel - from) / (to - from)) * (high - low);
      return options.log ? 10 ** warped : warped;
    },
  };
}
