import assert from "node:assert/strict";
import { MARKUP, pageTest, plotTitles } from "./page-test.js";

/** @typedef {import("playwright-core").Page} Page */

const COLORS = { free: [0x0c, 0x7a, 0x57], binding: [0xb8, 0x6e, 0x00], infeasible: [0xd9, 0x2d, 0x20], tint: [0xdc, 0xcb, 0xf0] };

/** The names of those colours that the view has at a frame. @param {Page} page @param {number} frame */
async function colorsAt(page, frame) {
  await page.getByRole("slider").fill(String(frame));
  return page.getByRole("img", { name: "View from above" }).evaluate((element, colors) => {
    const canvas = /** @type {HTMLCanvasElement} */ (element);
    const data = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
    /** @param {number[]} rgb */
    const area = ([r, g, b]) => {
      let pixels = 0;
      for (let i = 0; i < data.length; i += 4) pixels += Number(data[i] === r && data[i + 1] === g && data[i + 2] === b);
      return pixels;
    };
    return Object.entries(colors).filter(([, rgb]) => area(rgb) > 60).map(([name]) => name);
  }, COLORS);
}

/** @param {Page} page */
const strangerIds = (page) => page.locator(".strangers td:first-child span").allTextContents();

pageTest("a sighting comes and goes, apart from the steered players", "strangers", async (page) => {
  assert.deepEqual(await strangerIds(page), ["lorry"]);
  assert.deepEqual(await colorsAt(page, 5), ["free", "tint"]);
  assert.deepEqual(await strangerIds(page), [MARKUP, "lorry"]);
  assert.deepEqual(await page.locator(".panel table").first().locator("td:first-child").allTextContents(), ["ego"]);
  assert.deepEqual(await colorsAt(page, 35), ["free"]);
  assert.deepEqual(await strangerIds(page), ["lorry"]);
});

pageTest("the escape shows when it binds or fails, and against whom", "strangers", async (page) => {
  assert.equal(await page.locator(".escape").textContent(), "Escape free");
  assert.deepEqual(await colorsAt(page, 10), ["binding", "tint"]);
  assert.equal(await page.locator(".escape").textContent(), `Escape binding, against ${MARKUP}`);
  assert.deepEqual(await colorsAt(page, 20), ["infeasible", "tint"]);
  assert.equal(await page.locator(".escape").textContent(), `Escape not feasible, against ${MARKUP}`);
  assert.ok((await plotTitles(page)).includes("Escape"));
});

pageTest("branches have their probabilities, and names stay text", "strangers", async (page) => {
  await page.getByRole("slider").fill("20");
  const expected = [`70% ${MARKUP}: <b>keep</b>`, `30% ${MARKUP}: cut in`];
  assert.deepEqual(await page.locator(".branches li").allTextContents(), expected);
  assert.deepEqual((await page.locator(".beliefs .legend li").allTextContents()).slice(3, 5), ["<b>keep</b>", "cut in"]);
  assert.equal(await page.locator("img").count(), 0);
});

pageTest("each stranger's beliefs are plotted with their deviations", "strangers", async (page) => {
  const titles = () => page.locator(".beliefs .plot h2").allTextContents();
  assert.deepEqual(await page.getByLabel("Stranger").locator("option").allTextContents(), [MARKUP, "lorry"]);
  assert.deepEqual(await titles(), ["Wanted speed", "Courtesy", "Intent probabilities", "Wanted line, to its left"]);
  await page.getByLabel("Stranger").selectOption("1");
  assert.deepEqual(await titles(), ["Wanted speed", "Courtesy", "Wanted line, to its left"]);
  const band = await page.getByRole("img", { name: "Courtesy" }).locator(".band").getAttribute("points");
  assert.equal(band?.split(" ").length, 2 * 40);
  await page.getByRole("img", { name: "Wanted speed" }).click();
  assert.ok(Number(await page.getByRole("slider").inputValue()) > 10);
});

pageTest("a game without strangers shows nothing of them", "simulate", async (page) => {
  assert.equal(await page.locator(".beliefs, .escape, .branches, .strangers").count(), 0);
  assert.doesNotMatch(await page.locator(".key").innerText(), /stranger|escape|branch/);
});
