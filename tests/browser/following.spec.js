// After an edit, nothing of the answer before it stays on the page.
import { column, downloaded, expect, field, fill, link, near, plot, press, rows, settled, tab, table, test } from "./support.js";

const SHOP = `maximize rate: ([40, 50] posters + 20 flyers) / (2 posters + 0.5 flyers + 4)
maximize display: posters
hours: 2 posters + 0.5 flyers <= 40
paper: posters + flyers <= 50
`;

test("a table follows an edit that keeps its rows, its columns and its selection", async ({ page, open }) => {
  await open(link("maximize z: x + y\nminimize w: x\nrest: y <= 100\ncap: x <= 10\nsolve pareto points=3"));
  for (const cap of [30, 50, 20]) {
    await fill(page, { "Right side of cap": String(cap) });
    await settled(page);
    expect(await column(page, "Pareto table", "z")).toEqual([100 + cap, 100 + cap / 2, 100].map((z) => near(z)));
  }
});

test("an edit leaves the cells that keep their text as they are", async ({ page, open }) => {
  await open(link("maximize z: x + y\nminimize w: x\nrest: y <= 100\ncap: x <= 10\nsolve pareto points=3"));
  const cell = table(page, "Pareto table").getByRole("cell", { name: "100", exact: true }).first();
  const text = await cell.evaluateHandle((element) => element.firstChild);
  await fill(page, { "Right side of cap": "30" });
  await settled(page);
  expect(await column(page, "Pareto table", "z")).toEqual([130, 115, 100].map((z) => near(z)));
  expect(await text.evaluate((node) => node.isConnected)).toBe(true);
});

test("a filter goes when the objectives change", async ({ page, open }) => {
  await open(link("maximize p: a\nmaximize q: b\nmaximize r: c\na + b + c <= 1\nsolve pareto points=3"));
  await page.getByText("Filter by typing").click();
  await fill(page, { "q at least": "0.4" });
  await expect(page.getByText("3 of 6 rows pass the filter.")).toBeVisible();
  await press(page, "Remove q");
  await expect.poll(() => column(page, "Pareto table", "r")).toEqual([0, 0.5, 1]);
});

test("a selection and a pin outlast an edit of a number, but not a change in the count of rows", async ({ page, open }) => {
  const text = (cap, points) => `maximize a: x\nmaximize b: y\nx + y <= ${cap}\nsolve pareto points=${points}`;
  const card = page.getByRole("region", { name: "Selected solution" });
  await open(link(text(4, 5)));
  await table(page, "Pareto table").locator('[data-row="1"]').click();
  await press(page, "Pin row 2");
  await tab(page, "Text");
  await field(page, "Model text").fill(text(8, 5));
  await expect.poll(async () => (await rows(page, "Pinned solutions"))[0]).toEqual({ Quantity: "a", "Row 2": 6 });
  await expect(card).toContainText("Row 2 of 5");
  await field(page, "Model text").fill(text(8, 9));
  await expect(card).toContainText("Row 5 of 9, preferred");
  await expect(table(page, "Pinned solutions")).toHaveCount(0);
});

test("a pin outlasts a visit to another tab, and comes back with its table, but not with another problem", async ({ page, open }) => {
  const text = (points) => `maximize a: x\nmaximize b: y\nx + y <= 4\nsolve pareto points=${points}`;
  const pinned = table(page, "Pinned solutions");
  await open(link(text(5)));
  await press(page, "Pin row 3");
  await press(page, "See its constraints");
  await tab(page, "Answer");
  await expect(pinned).toContainText("Row 3");
  await tab(page, "Text");
  await field(page, "Model text").fill(text(9));
  await expect(pinned).toHaveCount(0);
  await field(page, "Model text").fill(text(5));
  await expect(pinned).toContainText("Row 3");
  await open(link(`title Another\n${text(5)}`));
  await expect(pinned).toHaveCount(0);
});

test("a scrolled table stays filled when the window grows", async ({ page, open }) => {
  await open(link("maximize a: x\nmaximize b: y\nx + y <= 4\nsolve pareto points=101"));
  const box = page.getByRole("group", { name: "Pareto table" });
  const isFilled = () => box.evaluate((element) => {
    const [outer, drawn] = [element.getBoundingClientRect(), [...element.querySelectorAll("[data-row]")].map((row) => row.getBoundingClientRect())];
    return drawn[0].top <= outer.top && drawn.at(-1).bottom >= outer.bottom;
  });
  await expect(box.locator('[aria-current="true"]')).toBeAttached();
  await box.evaluate((element) => element.scrollTo(0, 2000));
  await expect.poll(isFilled).toBe(true);
  await page.setViewportSize({ width: 2560, height: 1440 });
  await expect.poll(isFilled).toBe(true);
});

for (const way of ["exported", "printed"]) {
  test(`a plot that is ${way} just after an edit leaves no room for the answer before`, async ({ page, open }) => {
    const title = "Trade-off between objectives";
    await open(link("maximize a: x\nmaximize b: y\ncap: x + y <= 800\nsolve pareto points=5"));
    // The ghost would go by itself.
    await page.evaluate(() => {
      const wait = setTimeout;
      globalThis.setTimeout = (act, delay) => (delay >= 3000 ? 0 : wait(act, delay));
    });
    await fill(page, { "Right side of cap": "4" });
    await expect(page.locator(".ghost")).toBeAttached();
    await expect(plot(page, title)).toContainText("600");
    if (way === "exported") {
      const file = await downloaded(page, () => press(page, `${title} as SVG`));
      expect(file.bytes.toString()).not.toContain(">600<");
    } else {
      await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
      await expect(plot(page, title)).not.toContainText("600");
    }
  });
}

const figures = (page) => page.locator(".answer :is(.lead, table, svg text, math)").allTextContents();

for (const [method, view] of [["front", "Answer"], ["payoff", "Answer"], ["max-min", "Answer"], ["front", "Why"], ["pareto", "Region"], ["pareto", "Working"], ["front", "Compare"]]) {
  test(`${view} of ${method} is the same after edits as when the edited problem is opened`, async ({ page, site, open, browser }) => {
    await open(link(`${SHOP}solve ${method}`));
    await tab(page, view);
    const fresh = await browser.newPage({ viewport: page.viewportSize() });
    for (const paper of ["50", "45", "40"]) {
      await field(page, "Right side of paper").fill(paper);
      await fresh.goto(site.url + link(`${SHOP.replace("<= 50", `<= ${paper}`)}solve ${method}`));
      await expect(field(fresh, "Right side of paper")).toHaveValue(paper);
      await fresh.reload();
      await settled(fresh);
      await tab(fresh, view);
      await expect(fresh.locator(".answer :is(table, math)").first()).toBeAttached();
      await expect(async () => expect(await figures(page)).toEqual(await figures(fresh))).toPass({ timeout: 10_000 });
    }
    await fresh.close();
  });
}
