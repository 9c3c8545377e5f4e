// After an edit, nothing of the answer before it stays on the page.
import { column, expect, field, fill, link, near, settled, tab, table, test } from "./support.js";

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
