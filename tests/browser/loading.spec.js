// A first visit: the frame while the module loads, what is downloaded, and models that need more.
import { readFileSync } from "node:fs";
import { DIST, gzipped } from "./host.js";
import { expect, field, fill, link, sentence, settled, tab, test } from "./support.js";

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

test("the first answer needs no other module, and at most 750 kB", async ({ page, open, site }) => {
  await page.context().route("**/{studies,reader}-*", (route) => route.abort());
  await open();
  await expect(sentence(page)).toContainText("11 efficient solutions");
  test.skip(DIST !== "dist", "only the release build is made small");
  const sizes = site.requested.filter((name) => name !== "missing").map((name) => gzipped(readFileSync(`${DIST}/${name}`)).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(750_000);
});

test("a model that needs a simplex crate is handed to the full worker, which then keeps the work", async ({ page, open }) => {
  await open(link("maximize z: 5 x + 4 y\n6 x + 4 y <= 24\nx + 2 y <= 6\nsolve payoff simplex=minilp"));
  await expect(sentence(page)).toContainText("z = 21 ");
  await fill(page, { "Right side of c1": "28" });
  await expect(sentence(page)).toContainText("z = 24 ");
  const names = () => Promise.all(page.workers().map((worker) => worker.evaluate(() => self.name).catch(() => "ended")));
  await expect.poll(names).not.toContain("solver");
});

test("when the full worker cannot be had, the page says so and keeps the problem", async ({ page, open }) => {
  await page.context().route("**/studies-*.wasm", (route) => route.abort());
  await open(link("maximize z: x\nx <= 3\nsolve payoff simplex=minilp"));
  await expect(page.locator(".answer .error")).toContainText("could not be loaded. Check the connection");
  await expect(sentence(page)).not.toContainText("numerical");
  await page.context().unrouteAll();
  await page.getByRole("button", { name: "Solve again" }).click();
  await expect(sentence(page)).toContainText("z = 3 ");
  await expect(field(page, "Right side of c1")).toHaveValue("3");
});

test("without the full worker, an ordinary model is solved again after one that needed it", async ({ page, open }) => {
  const model = "maximize z: x\n2 x <= 7\n";
  await page.context().route("**/studies-*.wasm", (route) => route.abort());
  await open(link(model));
  await tab(page, "Text");
  await fill(page, { "Model text": `${model}integer x` });
  await expect(page.locator(".answer .error")).toContainText("could not be loaded");
  await fill(page, { "Model text": model });
  await expect(sentence(page)).toContainText("z = 3.5 ");
  await tab(page, "Working");
  await expect(page.locator(".answer")).toContainText("could not be loaded");
});
