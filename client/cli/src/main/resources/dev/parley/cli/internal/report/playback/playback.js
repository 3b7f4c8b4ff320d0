// Play, pause and scrub.
import { button, chooser, html } from "../page/dom.js";
import { frameIndexAt } from "./data.js";

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 5, 20, 100, 1000];
const LONGEST_PLAY_SECONDS = 120;

export class Playback {
  /** @param {import("./data.js").Run} run @param {() => void} onMove */
  constructor(run, onMove) {
    this.run = run;
    this.onMove = onMove;
    this.index = 0;
    this.time = 0;
    this.end = run.frames[run.frames.length - 1].time;
    this.speed = SPEEDS.find((speed) => speed >= 1 && this.end / speed <= LONGEST_PLAY_SECONDS) ?? 1000;
    /** @type {number | undefined} the animation frame that is due, while it plays */
    this.request = undefined;
    this.toggle = button("Play", () => (this.request === undefined ? this.play() : this.pause()), { class: "primary" });
    // It counts frames, since several may share a time.
    this.slider = html("input", { type: "range", min: 0, max: run.frames.length - 1, value: 0, "aria-label": "Time" });
    this.slider.addEventListener("input", () => this.seekFrame(this.slider.valueAsNumber));
    this.readout = html("output", { "aria-live": "off" }, "0.00 s");
    const speeds = chooser("Playback speed", SPEEDS.map((speed) => `${speed}×`), SPEEDS.indexOf(this.speed), (i) => {
      this.speed = SPEEDS[i];
    });
    this.controls = [this.toggle, this.slider, this.readout, speeds];
  }

  play() {
    if (this.time >= this.end) this.moveTo(0, 0);
    this.toggle.textContent = "Pause";
    /** @type {number | undefined} */
    let before;
    /** @param {number} now */
    const advance = (now) => {
      const time = Math.min(this.end, this.time + ((now - (before ?? now)) / 1e3) * this.speed);
      before = now;
      this.moveTo(frameIndexAt(this.run, time), time);
      if (time < this.end) this.request = requestAnimationFrame(advance);
      else this.pause();
    };
    this.request = requestAnimationFrame(advance);
  }

  pause() {
    if (this.request !== undefined) cancelAnimationFrame(this.request);
    this.request = undefined;
    this.toggle.textContent = "Play";
  }

  /** @param {number} index */
  seekFrame(index) {
    this.pause();
    this.moveTo(index, this.run.frames[index].time);
  }

  /** @param {number} index @param {number} time */
  moveTo(index, time) {
    this.index = index;
    this.time = time;
    this.slider.valueAsNumber = index;
    this.readout.textContent = `${time.toFixed(this.end < 1 ? 3 : 2)} s`;
    this.onMove();
  }
}
