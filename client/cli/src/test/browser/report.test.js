import assert from "node:assert/strict";
import { MARKUP, pageTest, plotTitles } from "./page-test.js";

/** @typedef {import("playwright-core").Page} Page */

/** @param {Page} page */
const playerIds = (page) => page.locator(".panel td:first-child").allTextContents();

/** The box around the first player's body, the only wide area of its fill. @param {Page} page */
function firstBody(page) {
  return page.getByRole("img", { name: "View from above" }).evaluate((element) => {
    const { width, height } = /** @type {HTMLCanvasElement} */ (element);
    const data = /** @type {HTMLCanvasElement} */ (element).getContext("2d")?.getImageData(0, 0, width, height).data ?? [];
    /** @param {number} i */
    const blue = (i) => data[4 * i] < 110 && data[4 * i + 2] > 190 && data[4 * i + 3] > 200;
    const inside = Array.from({ length: width * height }, (_, i) => i).filter((i) =>
      [0, 1, 2, 3, 4, 5, 6].every((row) => blue(i + (row - 3) * width) && blue(i + (row - 3) * width + 1) && blue(i + (row - 3) * width + 2)),
    );
    const [xs, ys] = [inside.map((i) => i % width), inside.map((i) => Math.floor(i / width))];
    const [left, right] = [Math.min(...xs), Math.max(...xs) + 3];
    return { offCentre: (left + right - width) / 2, length: right - left, width: Math.max(...ys) - Math.min(...ys) + 7 };
  });
}

pageTest("a player named like a tag stays text", "simulate", async (page) => {
  assert.deepEqual(await playerIds(page), ["lead", "follower", MARKUP]);
  assert.equal(await page.locator(".legend li").nth(2).textContent(), MARKUP);
  assert.equal(await page.locator("img").count(), 0);
});

pageTest("a closed loop has every plot", "simulate", async (page) => {
  const controls = ["Control: yaw_rate", "Control: acceleration"];
  const effort = ["Solve time (ms)", "Newton steps", "Plans by solve time"];
  assert.deepEqual(await plotTitles(page), ["Speed", "Clearance", ...controls, ...effort]);
  const counts = await page.locator(".plot rect title").allTextContents();
  assert.equal(counts.reduce((sum, count) => sum + Number(count), 0), 300);
});

pageTest("scrubbing moves the players, and shows the active constraints", "simulate", async (page) => {
  const start = await firstBody(page);
  await page.getByRole("slider").fill("100");
  assert.equal(await page.locator("output").textContent(), "1.00 s");
  assert.ok((await firstBody(page)).offCentre > start.offCentre + 50);
  assert.match(await page.locator(".constraints").innerText(), /separation.*\nmultiplier up to/);
});

pageTest("a click on a plot seeks", "simulate", async (page) => {
  await page.getByRole("img", { name: "Speed" }).click();
  const frame = Number(await page.getByRole("slider").inputValue());
  assert.ok(frame > 120 && frame < 150, `frame ${frame}`);
});

pageTest("it plays, pauses, and stops at the end", "simulate", async (page) => {
  const slider = page.getByRole("slider");
  await page.getByLabel("Playback speed").selectOption("0.1×");
  await page.getByRole("button", { name: "Play" }).click();
  await page.locator("output", { hasNotText: "0.00" }).waitFor();
  await page.getByRole("button", { name: "Pause" }).click();
  const paused = await page.locator("output").textContent();
  await page.evaluate(async () => {
    for (let i = 0; i < 20; i++) await new Promise(requestAnimationFrame);
  });
  assert.equal(await page.locator("output").textContent(), paused);
  await page.getByLabel("Playback speed").selectOption("20×");
  await page.getByRole("button", { name: "Play" }).click();
  await page.getByRole("button", { name: "Play" }).waitFor();
  assert.equal(await slider.inputValue(), "299");
});

pageTest("each solved game can be chosen, and one in 3D has a side view", "solve", async (page) => {
  const views = [];
  for (const game of ["0", "1", "2", "3"]) {
    await page.getByLabel("Game", { exact: true }).selectOption(game);
    await page.getByRole("slider").fill("5");
    assert.match(await page.locator(".panel").innerText(), /Step 5 of/);
    views.push(await page.locator("canvas").count());
  }
  assert.deepEqual(views, [1, 2, 1, 2]);
  assert.deepEqual((await plotTitles(page)).slice(-3), ["Solve time (ms)", "Newton steps", "Solve time (ms) by repeat"]);
});

pageTest("at map coordinates the focus is followed, and drawn to scale", "scenario", async (page) => {
  await page.getByRole("slider").fill("10");
  const { offCentre, length, width } = await firstBody(page);
  assert.ok(Math.abs(offCentre) < 3, `${offCentre} pixels off centre`);
  assert.ok(Math.abs(length / width - 4.5 / 1.8) < 0.2, `${length} by ${width} pixels`);
  await page.getByLabel("Camera").selectOption("Whole run");
  assert.ok((await firstBody(page)).offCentre < -100);
  assert.equal(await page.locator(".warnings").textContent(), "A traffic light was ignored.");
});

pageTest("a replay's players leave and return", "replay", async (page) => {
  await page.getByRole("slider").fill("1");
  assert.deepEqual(await playerIds(page), ["lead", "merger"]);
  await page.getByRole("slider").fill("2");
  assert.deepEqual(await playerIds(page), ["lead", "merger", "follower"]);
});

pageTest("a thinned run says so", "long", async (page) => {
  assert.match(await page.locator(".key").innerText(), /One in 32 of 20000 plans/);
  assert.ok((await plotTitles(page)).includes("Solve time (ms), worst of each 32"));
});

pageTest("a failed run says why, and lists its violations", "failed", async (page) => {
  assert.match(await page.locator(".warnings").innerText(), /the run failed/);
  await page.getByRole("slider").fill("4");
  assert.match(await page.locator(".violated").first().innerText(), /violated by/);
});

pageTest("a refused game has no plan to show", "refused", async (page) => {
  await page.getByLabel("Game", { exact: true }).selectOption("1");
  assert.match(await page.locator("main").innerText(), /players\[0\]\.model[^]*no plan to show/);
});

pageTest("a load report has its table and plots, and its title stays text", "load", async (page) => {
  assert.match((await page.locator("h1").textContent()) ?? "", /<img src=x>\.json: 2 sessions/);
  assert.equal(await page.locator("img").count(), 0);
  assert.deepEqual(await page.locator("td:first-child").allTextContents(), ["latency", "generator", "transport", "queue", "solve"]);
  assert.equal((await plotTitles(page)).length, 4);
  assert.match((await page.locator(".warnings").textContent()) ?? "", /p99 is/);
});

pageTest("a search shows its trials", "load-search", async (page) => {
  assert.equal(await page.locator("table").nth(1).locator("tr").count(), 5);
});

for (const name of ["timing", "monte-carlo", "scaling", "mpc", "frozen-robot", "mismatch", "nullspace"]) {
  pageTest(`the ${name} study shows the paper's figures, and draws in every plot`, `study-${name}`, async (page) => {
    assert.match((await page.locator("th").allTextContents()).join(), /paper/);
    const plots = await page.locator(".plot").all();
    assert.ok(plots.length > 0);
    for (const plot of plots) assert.ok((await plot.locator("rect, path.line").count()) > 0);
  });
}
