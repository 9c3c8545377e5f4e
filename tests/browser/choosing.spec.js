// Choosing on a front: moving along the curve, turning three objectives, and wishing.
import { choose, column, expect, field, fill, link, modelText, near, plot, press, rows, sentence, settled, tab, table, test } from "./support.js";

/** The front joins (4, 0), (3, 2) and (0, 3). */
const BENT = "maximize a: x\nmaximize b: y\nfirst: 2 x + y <= 8\nsecond: x + 3 y <= 9\n";
const FRONT = "Points of the front";
const curve = (page) => plot(page, "Trade-off between objectives");
const handle = (page) => page.getByRole("slider", { name: "Point on the front" });
const preferred = async (page) => (await rows(page, FRONT)).find((row) => row.Note === "preferred");

async function middle(locator) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** A figure of the solution card. */
async function carded(page, name) {
  const row = page.getByLabel("Selected solution", { exact: true }).locator("tr", { has: page.getByText(name, { exact: true }) });
  return Number(await row.locator("td").nth(1).textContent());
}

/** Counts the texts that are sent to be solved from now on. */
const countSolves = (page) => page.evaluate(() => {
  const post = Worker.prototype.postMessage;
  window.solves = 0;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (typeof message === "string") window.solves += 1;
    return post.call(this, message, ...rest);
  };
});

test("dragging along the curve moves the card, the rate, the achievements and the region's point", async ({ page, open }) => {
  // At worst a = x and b = 1/(x + 1), so a unit of a costs 1/(x + 1)².
  await open(link("maximize a: [1, 1.2] x\nmaximize b: [1, 1.3] / (x + y + 1)\nx + y <= 4\nsolve front"));
  await expect(curve(page).locator(".band")).toBeVisible();
  await countSolves(page);
  const [[right, bottom], [left, top]] = [await middle(curve(page).locator('[data-row="0"]')), await middle(curve(page).locator('[data-row="1"]'))];
  await page.mouse.move(...await middle(handle(page)));
  await page.mouse.down();
  // x = 1 is a quarter of the way across, and b = 0.5 is 0.3 of the 0.8 up.
  await page.mouse.move(left + (right - left) / 4, bottom + (top - bottom) * 0.375, { steps: 4 });
  await page.mouse.up();
  await expect.poll(() => carded(page, "x")).toEqual(near(1, 1));
  const x = await carded(page, "x");
  expect(await carded(page, "b")).toEqual(near(1 / (x + 1), 3));
  expect(Number((await page.locator(".rate").textContent()).match(/costs ([\d.]+) of b/)[1])).toEqual(near(1 / (x + 1) ** 2, 3));
  await expect(plot(page, "Achievements")).toContainText(`judged at ${x}`);
  await expect(table(page, FRONT).locator('[aria-current="true"]')).toHaveCount(0);
  await expect(page.getByRole("heading", { name: "Between rows 1 and 2" })).toBeVisible();
  expect(await page.evaluate(() => window.solves)).toBe(0);
  await tab(page, "Region");
  await expect(page.getByRole("button", { name: `The point at ${x}, 0.` })).toBeVisible();
  await expect(page.locator(".verdict")).toContainText("feasible and efficient");
});

test("the arrow keys walk the curve, and a corner tells both of its rates", async ({ page, open }) => {
  await open(link(`${BENT}solve front`));
  await expect(page.locator(".rate")).toContainText("a unit of a costs 2 of b to gain, and wins 0.33333 if given up");
  expect(await column(page, "Pieces of the front", "Rate at the start")).toEqual([2, near(1 / 3)]);
  await handle(page).press("ArrowUp");
  await expect(page.locator(".rate")).toContainText("costs 0.33333 of b.");
  expect(await carded(page, "x") + 3 * await carded(page, "y")).toEqual(near(9, 3));
  await handle(page).press("ArrowRight");
  await expect(handle(page)).toHaveAttribute("aria-valuetext", "a 3, b 2");
  await handle(page).press("End");
  await expect(handle(page)).toHaveAttribute("aria-valuetext", "a 4, b 0");
  await handle(page).press("Home");
  await expect(table(page, FRONT).locator('[aria-current="true"] td').first()).toHaveText("3");
  await handle(page).press("PageUp");
  await expect.poll(() => carded(page, "a")).toBeGreaterThan(0);
  const a = await carded(page, "a");
  await press(page, "Wish for the selected point");
  await expect.poll(async () => (await preferred(page)).a).toEqual(near(a, 2));
});

test("a wish is answered without solving again, is narrowed, and travels in the text", async ({ page, open }) => {
  await open(link(`${BENT}solve front`));
  await countSolves(page);
  for (const name of ["a", "b"]) await field(page, `Wish for ${name}`).fill("100");
  // Both fall short of (4, 3) by 4/13 of their ranges, on x + 3y = 9.
  await expect.poll(() => preferred(page)).toMatchObject({ x: near(36 / 13), y: near(27 / 13) });
  await expect(curve(page).locator(".wish")).toBeVisible();
  await expect(page.locator(".solution h3")).toHaveText("The nearest to the wish");
  await fill(page, { "Wish for a as a number": "3.5" });
  await press(page, "Hold this one: a");
  await expect.poll(() => preferred(page)).toMatchObject({ x: 3.5, y: 1 });
  await press(page, "Hold this one: b");
  await expect(page.locator(".answer .warning")).toContainText("cannot all reach their wish");
  await press(page, "Give way here: a");
  await expect.poll(() => preferred(page)).toMatchObject({ x: 0, y: 3 });
  await expect(page.locator(".answer .warning")).toHaveCount(0);
  expect(await page.evaluate(() => window.solves)).toBe(0);

  const text = await modelText(page);
  expect(text).toContain("solve front wish=(3.5, 3) hold=(2) give=(1)");
  await open(link(text));
  await expect(page.getByRole("button", { name: "Give way here: a" })).toHaveAttribute("aria-pressed", "true");
  await expect(field(page, "Wished-for values")).toHaveCount(0);
  expect(await preferred(page)).toMatchObject({ x: 0, y: 3 });
  await press(page, "Clear the wish");
  await expect.poll(() => preferred(page)).toMatchObject({ x: 3, y: 2 });
});

test("the wish goes when the objectives change, and one Undo brings back both", async ({ page, open }) => {
  await open(link(`${BENT}maximize c: x + y\nsolve front wish=(4, 3, 5) hold=(3)`));
  await press(page, "Remove c");
  await expect(sentence(page)).toContainText("a curve of 2 pieces");
  await expect(page.getByText("c was removed.")).toBeVisible();
  expect(await modelText(page)).toMatch(/solve front\n$/);
  await page.getByRole("button", { name: "Undo" }).first().click();
  expect(await modelText(page)).toContain("wish=(4, 3, 5) hold=(3)");
});

test("the sliders cannot write over a text that has a mistake", async ({ page, open }) => {
  await open(link(`${BENT}solve front`));
  await tab(page, "Text");
  await field(page, "Model text").fill(`${BENT}x +* y <= 2\nsolve front`);
  await expect(field(page, "Wish for a")).toBeDisabled();
});

test("a slow front fills in, takes a wish meanwhile, and keeps both after Stop", async ({ page, open }) => {
  // A knapsack of five unrelated objectives has far too many efficient points to finish.
  const names = Array.from({ length: 60 }, (_, j) => `x${j}`);
  let seed = 1;
  const sum = () => names.map((name) => `${1 + (seed = (seed * 16807) % 2147483647) % 97} ${name}`).join(" + ");
  const objectives = [..."abcde"].map((name) => `max ${name}: ${sum()}\n`).join("");
  await open();
  await tab(page, "Text");
  await field(page, "Model text").fill(`${objectives}${sum()} <= 1400\nbinary ${names.join(", ")}\nsolve front seconds=600`);
  const marks = plot(page, "All objectives").locator("[data-row]");
  await expect.poll(() => marks.count()).toBeGreaterThan(3);
  await countSolves(page);
  const first = await marks.count();
  await field(page, "Wish for a").fill("100");
  await expect(page.locator(".granted").first()).toContainText("gets");
  await expect.poll(() => marks.count()).toBeGreaterThan(first + 1);
  await page.locator(".pane-head").getByRole("button", { name: "Stop" }).click();
  await expect(sentence(page)).toContainText(/Stopped early.*the nearest to the wish/);
  expect(await marks.count()).toBeGreaterThan(first);
  expect(await page.evaluate(() => window.solves)).toBe(0);
});

test("three objectives turn by drag and by keys, beside the parallel coordinates", async ({ page, open }) => {
  await open(link("maximize a: x\nmaximize b: y\nmaximize c: z\nx + 2 y + 4 z <= 8\nsolve front"));
  const space = plot(page, "Three objectives");
  expect((await space.boundingBox()).y).toEqual(near((await plot(page, "All objectives").boundingBox()).y, 0));
  const dot = (row) => space.locator(`[data-row="${row}"] circle`);
  await dot(2).click();
  expect(await carded(page, "z")).toBe(2);
  const before = await dot(0).getAttribute("cx");
  const [x, y] = await middle(space);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 48, y, { steps: 3 });
  await page.mouse.up();
  await expect(dot(0)).not.toHaveAttribute("cx", before);
  for (let step = 0; step < 4; step += 1) await page.keyboard.press("ArrowLeft");
  await expect.poll(async () => Number(await dot(0).getAttribute("cx"))).toEqual(near(Number(before), 0));
  expect(await carded(page, "z")).toBe(2);
});

test("a second objective starts the front, a bare text stays a Pareto table, and corners is listed only by name", async ({ page, open }) => {
  const corners = field(page, "Method").locator("option", { hasText: "Exact front" });
  await open(link(BENT));
  await expect(table(page, "Pareto table")).toBeVisible();
  await expect(corners).toHaveCount(0);
  await choose(page, "Method", "Whole front");
  await settled(page);
  await open(link(`${BENT}solve corners`));
  await expect(corners).toHaveCount(1);
  for (const name of ["New", "+ Objective"]) await press(page, name);
  expect(await modelText(page)).toContain("solve front");
});
