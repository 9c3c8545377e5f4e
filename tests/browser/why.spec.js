// The Why tab: prices in words, tables and a curve, the uncertain numbers, and reasons where there are none.
import { choose, column, example, expect, field, fill, link, near, plot, press, rows, sentence, tab, table, test } from "./support.js";

// By hand: both rows bind at (3, 3/2), where 3/4·(6, 4) + 1/2·(1, 2) = (5, 4).
const JOINERY = "maximize gain: 5 x + 4 y\ntimber: 6 x + 4 y <= 24\nvarnish: x + 2 y <= 6";

const sentences = (page) => page.locator(".sentences li");
const topics = (page) => page.locator(".topic h2");

test("the card leads to sentences, tables and the curve of the dearest constraint", async ({ page, open }) => {
  await open(link(JOINERY));
  await press(page, "Why?");
  await expect(page.getByRole("tab", { name: "Why" })).toBeFocused();
  await expect(page.getByRole("tab", { name: "Check" })).toHaveCount(0);
  await expect(sentences(page)).toHaveText(["One more unit of timber adds 0.75 to gain, until timber rises to 36.", "One more unit of varnish adds 0.5 to gain, until varnish rises to 12."]);
  await expect(topics(page)).toHaveText(["The solution: what a change is worth", "The proof", "Check a point"]);
  expect(await rows(page, "Prices of the constraints")).toMatchObject([{ Slack: 0, "Price up": 0.75, From: 12, To: 36 }, { "Price down": 0.5, From: 4, To: 12 }]);
  expect(await rows(page, "Costs of the variables")).toMatchObject([{ From: 2, To: 6 }, { From: near(10 / 3), To: 10 }]);

  const curve = plot(page, "The best value against the right side");
  const kinks = async () => (await rows(page, "Kinks of the curve")).map((row) => Object.values(row).slice(1));
  await expect(curve).toContainText("right side of timber");
  await expect(curve.locator(".kink")).toHaveCount(3);
  expect(await kinks()).toEqual([[0, 0], [12, 12], [36, 30]]);
  await choose(page, "Constraint to move", "varnish");
  await expect.poll(kinks).toEqual([[0, 0], [4, 20], [12, 24]]);
  await table(page, "Prices of the constraints").getByText("timber").click();
  await expect(curve).toContainText("right side of timber");

  await fill(page, { "Right side of timber": "40" });
  await expect(sentences(page)).toContainText(["varnish adds 5 to gain", "y that is forced in takes 6 from gain", "4 to spare in timber"]);
  await expect(curve.locator(".now")).toHaveText("At 40, gain is 30");
});

test("the first sentences are shown, and the rest on request", async ({ page, open }) => {
  const names = [..."abcdefg"];
  await open(link(`maximize z: ${names.map((name, j) => `${j + 1} ${name}`).join(" + ")}\n${names.map((name) => `cap_${name}: ${name} <= 1`).join("\n")}`));
  await tab(page, "Why");
  await expect(sentences(page)).toContainText(["cap_g adds 7", "cap_f adds 6", "cap_e adds 5", "cap_d adds 4"]);
  await expect(sentences(page)).toHaveCount(4);
  await press(page, "Show 3 more");
  await expect(sentences(page).nth(6)).toContainText("cap_a adds 1");
});

test("the prices are those of the selected row, with the other objective held", async ({ page, open }) => {
  await open(link("maximize a: x\nmaximize b: y\nlow: 2 x + y <= 10\nhigh: x + 2 y <= 12\nsolve pareto points=4"));
  // Below y = 14/3 the first row limits x, and above it the second.
  for (const [level, words] of [[2, "low adds 0.5 to a"], [6, "high adds 1 to a"]]) {
    await tab(page, "Answer");
    const row = (await column(page, "Pareto table", "b")).indexOf(level);
    await table(page, "Pareto table").locator(`[data-row="${row}"]`).click();
    await tab(page, "Why");
    await expect(topics(page).first()).toContainText(`Row ${row + 1} of 4`);
    await expect(sentences(page).first()).toContainText(words);
    await expect(page.locator(".held")).toHaveText("Held fixed: b.");
  }
});

test("a range that takes further searches follows the prices", async ({ page, open }) => {
  await open(link("maximize a: x / (x + 1)\nmaximize b: y / (y + 1)\ncap: x + y <= 2\nx <= 1.5\ny <= 1.5\nsolve max-min"));
  await tab(page, "Why");
  // x = y = cap / 2, until both reach 1.5.
  await expect.poll(async () => (await rows(page, "Prices of the constraints"))[0].To).toEqual(near(3, 3));
  await expect(page.locator(".remark").first()).toBeEmpty();
});

test("the tornado chart ranks the uncertain numbers", async ({ page, open }) => {
  await open(link("maximize p: [3, 4] y + [4, 6] x\nx <= 3\ny <= 2"));
  await tab(page, "Why");
  // p lies in [18, 26]. x's number accounts for 6 of that width, and y's for 2.
  await expect(page.getByRole("region", { name: "Uncertain data" })).toContainText("x in p would narrow p from [18, 26] to [21, 23]");
  const bars = plot(page, "How much each number would narrow its objective").locator(".influence");
  await expect(bars).toContainText(["x in p75.0%", "y in p25.0%"]);
  const widths = await bars.first().locator("rect").evaluateAll((shapes) => shapes.map((shape) => shape.width.baseVal.value));
  expect(widths[1] / widths[0]).toEqual(near(0.75, 2));
});

test("whole numbers are said to be held, and the genetic algorithm's point to have no prices", async ({ page, open }) => {
  await open("#example=fleet");
  await tab(page, "Why");
  await expect(page.locator(".held")).toContainText("diesel and electric");
  await open(link(example("head-office").replace("gamma=1", "algorithm=ga generations=50")));
  await tab(page, "Why");
  await expect(page.locator(".remark")).toContainText(/There are no prices\. .*genetic algorithm/);
  await expect(table(page, "Prices of the constraints")).toHaveCount(0);
});

test("a search has no prices while it runs, or once it is stopped", async ({ page, site }) => {
  await page.goto(site.url + link(example("kumar-pal").replace("mu=0.5", "algorithm=ga generations=100000 population=1000 seconds=600")));
  await expect(sentence(page)).toContainText("best so far");
  await expect(page.locator(".mark")).toBeHidden();
  await tab(page, "Why");
  await expect(page.locator(".remark")).toHaveText("The prices follow when the search has ended.");
  await page.locator(".pane-head").getByRole("button", { name: "Stop" }).click();
  await expect(page.locator(".remark")).toContainText("The search was stopped");
});

test("a link to the check puts it first, and an unbounded model still has it", async ({ page, open }) => {
  await open(link("maximize (10 x + 1) / (x + 1)\nmaximize (20 x + 1) / (2 x + 1)\nx <= 1\nsolve split-goal"));
  await press(page, "Show the better point");
  await expect(topics(page).first()).toHaveText("Check a point");
  await expect(page.locator(".proof")).toContainText("dominated");
  await open(link("maximize x\nx >= 1"));
  await tab(page, "Why");
  await expect(page.getByText("There is no solution, so there are no prices.")).toBeVisible();
  await expect(topics(page)).toHaveText(["Check a point"]);
  await expect(field(page, "Value of x")).toBeVisible();
});

test("a point between two rows has its own prices and its own proof", async ({ page, open }) => {
  // The front joins (4, 0), (3, 2) and (0, 3).
  await open(link("maximize a: x\nmaximize b: y\nfirst: 2 x + y <= 8\nsecond: x + 3 y <= 9\nsolve front"));
  const handle = page.getByRole("slider", { name: "Point on the front" });
  await handle.press("End");
  await handle.press("Shift+ArrowLeft");
  const [x, y] = await column(page, "Decision", "Value");
  expect([x > 3 && x < 4, 2 * x + y]).toEqual([true, near(8, 3)]);
  await press(page, "Why?");
  await expect(sentences(page).first()).toContainText("first adds 0.5 to a");
  await press(page, "Show the proof's numbers");
  const [above, below] = (await column(page, "The proof's point", "Value"))[0].split("/");
  expect(above / below).toEqual(near(x, 3));
});
