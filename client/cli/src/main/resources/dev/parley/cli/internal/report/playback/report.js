// Lays out the page, and joins its parts.
import { button, chooser, factList, html, pageData, shorten, warningList } from "../page/dom.js";
import { beliefPlots } from "./beliefs.js";
import { Camera } from "./camera.js";
import { effortPlots, timePlots } from "./charts.js";
import { frameBetween, frameIndexAt, playerColors } from "./data.js";
import { panelContent } from "./panel.js";
import { Playback } from "./playback.js";
import { Scene } from "./scene.js";

/** @typedef {import("./data.js").Run} Run */

/** Says what the marks mean, of those that this run has. @param {Run} run */
function keyText(run) {
  /** @param {string} role */
  const has = (role) => run.kinds.some((kind) => kind.role === role);
  return [
    "Coloured: players, with their plans dotted.",
    has("stranger") && "Hollow: strangers, tinted while they play in the game, with their predictions dashed and ellipses of one deviation.",
    run.frames.some((frame) => frame.branches) && "Pale bands: branches, with their probabilities.",
    run.frames.some((frame) => frame.escape) &&
      "Thick dashes: the escape, free (green), binding (amber) or not feasible (red), with a dashed ring round those that it is against.",
    has("obstacle") && "Dark grey: moving obstacles, with their predictions dashed.",
    has("traffic") && "Light grey: traffic outside the game.",
    run.shapes.some((shape) => shape.kind === "route") && "Dash-dot: routes.",
    run.goals.length > 0 && "Green area: goal.",
    "Rings: where a constraint is active (amber) or violated (red).",
    run.stride > 1 && `One in ${run.stride} of ${run.ticks} ${run.singlePlan ? "steps" : "plans"} is shown.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** @param {Camera} camera @param {Map<string, string>} colors @param {() => void} redraw */
function cameraControls(camera, colors, redraw) {
  const { kinds, focus } = camera.run;
  const ids = [...colors.keys()].filter((id) => kinds.some((kind) => kind.id === id && kind.placed));
  const first = focus !== undefined ? ids.indexOf(focus) : camera.dwarfs(ids[0]) ? 0 : -1;
  camera.follow(ids[first]);
  /** @param {number} factor */
  const zoom = (factor) => () => {
    camera.zoomBy(factor);
    redraw();
  };
  return [
    chooser("Camera", ["Whole run", ...ids.map((id) => `Follow ${shorten(id, 24)}`)], first + 1, (i) => {
      camera.follow(ids[i - 1]);
      redraw();
    }),
    button("−", zoom(1 / 1.5), { "aria-label": "Zoom out" }),
    button("+", zoom(1.5), { "aria-label": "Zoom in" }),
  ];
}

/** @param {Camera} camera @param {Map<string, string>} colors @param {() => void} redraw */
function makeScenes(camera, colors, redraw) {
  const [x, y] = camera.whole.size;
  if (camera.run.kinds.some((kind) => kind.spatial)) {
    return [new Scene(camera, colors, [0, 1], 320, redraw), new Scene(camera, colors, [y > x ? 1 : 0, 2], 260, redraw)];
  }
  const height = camera.run.focus === undefined ? Math.max(340, Math.min(520, (1000 * y) / x)) : 460;
  return [new Scene(camera, colors, [0, 1], Math.round(height), redraw)];
}

/** @param {Run} run one with frames @param {Run[]} runs @param {HTMLElement} parent */
function showFrames(run, runs, parent) {
  const colors = playerColors(run);
  const camera = new Camera(run);
  const scenes = makeScenes(camera, colors, redraw);
  const playback = new Playback(run, redraw);
  /** @param {number} time */
  const seek = (time) => playback.seekFrame(frameIndexAt(run, time));
  const plots = timePlots(run, colors, seek);
  const beliefs = beliefPlots(run, seek);
  const panel = html("aside", { class: "card panel" });
  let describedIndex = -1;

  function redraw() {
    const { index, time } = playback;
    const frame = frameBetween(run, index, time);
    camera.track(frame);
    const scale = Math.min(...scenes.map((scene) => scene.fittingScale()));
    for (const scene of scenes) scene.draw(frame, index, scale);
    for (const plot of [...plots, beliefs]) plot.moveCursor(time);
    if (index !== describedIndex) panel.replaceChildren(...panelContent(run, frame, colors));
    describedIndex = index;
  }

  const viewer = html(
    "div",
    { class: "card viewer" },
    ...scenes.map((scene) => scene.canvas),
    html("div", { class: "controls" }, ...playback.controls, ...cameraControls(camera, colors, redraw)),
    html("p", { class: "key muted" }, keyText(run)),
  );
  parent.append(
    html("section", { class: "stage" }, viewer, panel),
    beliefs.element,
    html("section", { class: "plots" }, ...plots.map((plot) => plot.element), ...effortPlots(run, runs)),
  );
  redraw();
  return playback;
}

/** @param {import("./data.js").Report} report */
function showReport({ command, warnings, runs }) {
  const heading = html("h1");
  const main = html("main");
  /** @type {Playback | undefined} */
  let playback;

  /** @param {number} index */
  function showRun(index) {
    const run = runs[index];
    playback?.pause();
    heading.textContent = run.title;
    main.replaceChildren(warningList(warnings.concat(run.warnings)), factList(run.summary));
    if (run.frames.length > 0) playback = showFrames(run, runs, main);
    else main.append(html("p", { class: "card" }, "There is no plan to show."));
  }

  const games = runs.length > 1 ? chooser("Game", runs.map((run) => run.title), 0, showRun) : "";
  document.body.append(html("header", {}, heading, html("span", { class: "muted" }, command), games), main);
  showRun(0);
}

showReport(/** @type {import("./data.js").Report} */ (pageData()));
