// Uses the pages that the Java tests leave in target/pages, so run `mvn verify` first.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { launchChromium, openPage } from "./chromium.js";

/** @typedef {import("playwright-core").Page} Page */

export const MARKUP = "</script><img src=x>";
const browser = await launchChromium();
after(() => browser.close());

/** @param {string} title @param {string} name @param {(page: Page) => Promise<void>} check */
export function pageTest(title, name, check) {
  test(title, async () => {
    const file = fileURLToPath(new URL(`../../../target/pages/${name}.html`, import.meta.url));
    const { page, faults } = await openPage(browser, file);
    assert.deepEqual(faults, []);
    await check(page);
    assert.deepEqual(faults, []);
    await page.close();
  });
}

/** @param {Page} page */
export const plotTitles = (page) => page.locator(".plot h2").allTextContents();
