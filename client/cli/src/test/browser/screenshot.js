// Saves a picture of a whole report, at a share of its run from 0 to 1.
import { launchChromium, openPage } from "./chromium.js";

const [file, picture, share = "0.4", game] = process.argv.slice(2);
if (!picture) {
  console.error("usage: node screenshot.js PAGE.html PICTURE.png [SHARE [GAME_INDEX]]");
  process.exit(2);
}
const browser = await launchChromium();
try {
  const { page, faults } = await openPage(browser, file);
  if (game) await page.getByLabel("Game", { exact: true }).selectOption(game);
  for (const slider of await page.getByRole("slider").all()) {
    await slider.fill(String(Math.round(Number(share) * Number(await slider.getAttribute("max")))));
    await slider.blur();
  }
  await page.screenshot({ path: picture, fullPage: true });
  if (faults.length > 0) throw new Error(faults.join("\n"));
} finally {
  await browser.close();
}
