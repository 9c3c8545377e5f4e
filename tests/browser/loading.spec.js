// A first visit: the frame while the module loads, what is downloaded, and models that need more.
import { expect, settled, test } from "./support.js";

const DESK = { width: 1440, height: 900 };
const PHONE = { width: 390, height: 760 };

/** Where the frame's visible parts are. */
const boxes = (page) => page.locator("header.bar, .bar :is(h1, button), header.credit, .problem, .divider, .answer, .dock, .reach button").evaluateAll((parts) =>
  parts.filter((part) => part.checkVisibility({ visibilityProperty: true })).map((part) => {
    const { x, y, width, height } = part.getBoundingClientRect();
    return [part.tagName, ...[x, y, width, height].map(Math.round)].join(" ");
  }));

for (const [name, viewport, fragment, share] of [
  ["on a desk", DESK, ""],
  ["with the divider moved", DESK, "", "60"],
  ["on a phone", PHONE, ""],
  ["in a course page", { width: 800, height: 720 }, "#example=workshop&embed"],
  ["in a course page on a phone", PHONE, "#example=workshop&embed"],
]) {
  test(`${name}, the frame shows before the module has come, and stays in place`, async ({ page, site }) => {
    await page.setViewportSize(viewport);
    if (share) await page.addInitScript((kept) => localStorage.setItem("ratiolab.1.divider", kept), share);
    const held = new Promise((resolve) => page.route("**/page-*.bin", resolve));
    await page.goto(site.url + fragment);
    await expect(page.getByRole("status")).toContainText("Loading Ratiolab");
    await expect(page.getByRole("status")).toBeInViewport({ ratio: 1 });
    await expect(page.getByRole("button")).toHaveCount(0);
    const before = await boxes(page);
    expect(before.length).toBeGreaterThan(2);
    await (await held).continue();
    await settled(page);
    await expect(page.locator("#frame")).toHaveCount(0);
    expect(await boxes(page)).toEqual(before);
  });
}
