// The answer can be read: the card, the tables, the Method menu, the ghost, the axes and the paper.
import { readdirSync } from "node:fs";
import { choose, column, downloaded, expect, field, fill, link, modelText, plot, press, rows, sentence, settled, tab, table, test } from "./support.js";

const NUMBERS = Array.from({ length: 100 }, (_, j) => j + 1);
const sum = (term) => NUMBERS.map(term).join(" + ");
/** Odd variables gain and even ones lose, so the odd ones go to their caps, but for x1, which the second objective wants low. */
const HUNDRED = [
  `maximize gain: ${sum((n) => `${n % 2 ? 2 : -1} x${n}`).replaceAll("+ -", "- ")}`,
  "minimize first: x1",
  ...NUMBERS.map((n) => `cap${n}: x${n} <= ${n + 1}`),
  "solve pareto points=21",
].join("\n");
/** The middle row has x1 at half its cap. */
const PLAN = NUMBERS.filter((n) => n % 2).map((n) => ({ Variable: `x${n}`, Value: n === 1 ? 1 : n + 1 }));

const solution = (page) => page.getByRole("region", { name: "Selected solution" });
const top = async (locator) => (await locator.boundingBox()).y;

/** An A4 sheet within its margins is some 700 px wide. */
async function print(page) {
  await page.setViewportSize({ width: 700, height: 1000 });
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
}

test("the card stands between the headline and the plot, and follows the selection", async ({ page, open }) => {
  await open(link("maximize gain: [2, 3] x + y\nminimize risk: x + 0 z\nroom: x + y + z <= 4\nsolve pareto points=5"));
  await expect(sentence(page)).toContainText("5 efficient solutions, judged by the worst case. The preferred one is row 3");
  await expect(solution(page)).toContainText("Row 3 of 5, preferred");
  expect(await rows(page, "Decision")).toEqual([{ Variable: "x", Value: 2 }, { Variable: "y", Value: 2 }]);
  expect((await rows(page, "Objectives"))[0]).toEqual({ Objective: "gain", Value: 6, Interval: "[6, 8]" });
  expect(await rows(page, "Binding constraints")).toEqual([{ Constraint: "room", Bound: "≤ 4" }]);
  const front = plot(page, "Trade-off between objectives");
  await expect(front).toContainText("preferred");
  const place = await top(front);
  expect(await top(sentence(page))).toBeLessThan(await top(solution(page)));
  expect(await top(solution(page))).toBeLessThan(place);

  await front.locator('[data-row="0"]').click();
  await expect(solution(page)).toContainText("y and z are 0");
  expect(await top(front)).toBeCloseTo(place, 0);
  await press(page, "Previous row");
  await expect.poll(() => rows(page, "Decision")).toEqual([{ Variable: "y", Value: 4 }]);

  expect(Object.keys((await rows(page, "Pareto table"))[0])).toEqual(["#", "gain", "gain high", "risk", "x", "y", "Note"]);
  await expect(page.getByText("z is 0 in every row, and left out.").first()).toBeVisible();
  expect((await downloaded(page, () => press(page, "Pareto table as CSV"))).bytes.toString()).toContain("#,gain,gain low,gain high,risk,x,y,z,Note");
});

test("a table keeps its headings and first column in view", async ({ page, open }) => {
  await open(link(HUNDRED));
  const box = page.getByRole("group", { name: "Pareto table" });
  await box.scrollIntoViewIfNeeded();
  await box.evaluate((element) => element.scrollTo(1e6, 1e6));
  await expect(box.getByRole("button", { name: "x99", exact: true })).toBeInViewport({ ratio: 1 });
  await expect(box.getByRole("button", { name: "#" })).toBeInViewport({ ratio: 1 });
  await expect(box.locator('[data-row="20"] td').first()).toBeInViewport({ ratio: 0.9 });
  expect((await rows(page, "Pareto table"))[20]).toMatchObject({ "#": 21, x99: 100 });
  await expect(page.getByText("50 variables are 0 in every row, and left out.").first()).toBeVisible();
});

test("the printed page holds the whole plan of a hundred variables", async ({ page, open }) => {
  await open(link(HUNDRED));
  await print(page);
  expect(await rows(page, "Decision")).toEqual(PLAN);
  await expect(solution(page)).toContainText("50 variables are 0");
  const parts = page.getByRole("table", { name: /^Pareto table, part/ });
  await expect(parts.first()).toBeVisible();
  const headings = await parts.locator("th").allTextContents();
  expect(headings.filter((name) => /^x/.test(name))).toEqual(PLAN.map((row) => row.Variable));
  const lost = await page.locator(".answer :is(td, th):visible").evaluateAll((cells) => cells.filter((cell) => {
    const own = cell.getBoundingClientRect();
    const frame = (cell.closest(".part, .scroller") ?? cell).getBoundingClientRect();
    return own.right > innerWidth || own.bottom > frame.bottom + 1;
  }).map((cell) => cell.textContent));
  expect(lost).toEqual([]);
});

test("no printed page of the working ends in a heading", async ({ page, open }) => {
  await open("#example=workshop");
  await tab(page, "Working");
  await expect(table(page, "Constraints at this point")).toBeVisible();
  await print(page);
  // Columns break by the rules that pages do, and can be measured. Each height puts the breaks elsewhere.
  const stranded = await page.locator(".answer").evaluate((answer) => {
    const found = [];
    for (let height = 500; height < 1000; height += 7) {
      answer.style.cssText = `height: ${height}px; width: 700px; columns: 700px; column-gap: 0; column-fill: auto`;
      const sheet = (element) => Math.floor((element.getClientRects()[0].left - answer.getBoundingClientRect().left) / 700);
      for (const heading of answer.querySelectorAll("h2, h3")) {
        const content = heading.closest(".block, li").querySelector(".formulas, tbody tr, .verdict");
        if (heading.getClientRects().length && content && sheet(heading) !== sheet(content)) found.push(`${heading.textContent} at ${height}`);
      }
    }
    return found;
  });
  expect(stranded).toEqual([]);
});

test("the red miss runs from the judged figure to the target, clear of the bar", async ({ page, open }) => {
  await open(link("goal f: [1, 2] x >= 10\nx <= 3\nsolve goal"));
  const bars = plot(page, "Achievements");
  await expect(bars).toContainText(/short by 7.*achieved \[3, 6\].*judged at 3/);
  const [miss, dot] = [await bars.locator(".miss").boundingBox(), await bars.locator("circle").first().boundingBox()];
  expect(Math.abs(miss.x - (dot.x + dot.width / 2))).toBeLessThan(5);
  expect(miss.y).toBeLessThan(dot.y - 4);
});

test("the Method menu says which methods fit and why not, as Compare does", async ({ page, open }) => {
  await open("#example=bakery");
  const group = (label) => field(page, "Method").locator(`optgroup[label^="${label}"] option`);
  const fitting = ["Target intervals (Kumar & Pal)", "Goal programming"];
  await expect(group("Fit")).toHaveText(fitting);
  await page.getByText(/^Why \d+ methods do not fit/).click();
  await expect(page.locator(".misfits dd").first()).toContainText("range has no direction");
  await tab(page, "Compare");
  expect(await column(page, "The methods compared", "Method")).toEqual(fitting);
  expect(await column(page, "Methods that do not fit", "Method")).toEqual(await group("Do not fit").allTextContents());
  expect(await column(page, "Methods that do not fit", "Why")).toEqual(await page.locator(".misfits dd").allTextContents());

  await choose(page, "Goal relation of range", "≥");
  await expect(group("Fit")).toContainText(["Pareto table (Nayak & Ojha)"]);
  await expect(field(page, "Method").locator("option:checked")).toHaveText("Goal programming");
});

test("the menu warns of the methods that need a worst value where a cost has none", async ({ page, open }) => {
  await open(link("minimize cost: 2 x + 3 y\nminimize fat: 3 x + y\nx + y >= 4"));
  const misfits = field(page, "Method").locator('optgroup[label^="Do not"] option');
  await expect(misfits.filter({ hasText: /^(Fuzzy goals|Numerator)/ })).toHaveCount(2);
  await choose(page, "Method", "Fuzzy goals (Nishad & Singh)");
  await expect(sentence(page)).toContainText("This method has no answer here");
  await choose(page, "Relation of c1", "=");
  await expect(misfits.filter({ hasText: /^(Fuzzy goals|Numerator)/ })).toHaveCount(0);
});

test("a method stays chosen while it moves between the menu's groups", async ({ page, open }) => {
  await open("#example=dye-works");
  const chosen = field(page, "Method").locator("option:checked");
  const label = await chosen.textContent();
  await choose(page, "Kind of red", "whole ≥ 0");
  await expect(field(page, "Method").locator('optgroup[label^="Do not"] option:checked')).toHaveText(label);
  await press(page, "Undo");
  await expect(field(page, "Method").locator('optgroup[label^="Fit"] option:checked')).toHaveText(label);
});

test("trying every method leaves the text as it was typed, and keeps an edit made on the way", async ({ page, open }) => {
  const text = "max a: x\nmax b: y\nroom:  x+y<=4\n";
  await open(link(text));
  for (const label of (await field(page, "Method").locator("option").allTextContents()).reverse()) {
    await choose(page, "Method", label);
    await modelText(page);
  }
  await choose(page, "Method", "Pareto table (Nayak & Ojha)");
  expect(await modelText(page)).toBe(text);

  await choose(page, "Method", "Leader and follower (Chakraborti & Biswas)");
  expect(await modelText(page)).toContain("leader a controls x");
  await fill(page, { "Right side of room": "5" });
  await choose(page, "Method", "Pareto table (Nayak & Ojha)");
  expect(await modelText(page)).toBe("maximize a: x\nmaximize b: y\nsubject to\n  room: x + y <= 5\n");
});

test("after an edit the earlier front, and the earlier bars, show for a moment", async ({ page, open }) => {
  await page.clock.install();
  await open(link("maximize a: x\nmaximize b: y\nroom: x + y <= 4\nspare: x <= 9\nsolve pareto points=5"));
  const ghost = page.locator(".ghost");
  await page.clock.pauseAt(Date.now() + 60_000);
  await fill(page, { "Right side of spare": "8" });
  await settled(page);
  await expect(ghost).toHaveCount(0);
  await fill(page, { "Right side of room": "8" });
  await expect(ghost.locator("circle")).toHaveCount(5);
  // The earlier front ended at (4, 0), and the middle of this one is (4, 4).
  const across = (locator) => locator.getAttribute("cx");
  expect(await across(ghost.locator("circle").first())).toBe(await across(page.locator(".plot .selected")));
  expect((await downloaded(page, () => press(page, "Trade-off between objectives as SVG"))).bytes.toString()).not.toContain("ghost");
  await page.clock.runFor(3500);
  await expect(ghost).toHaveCount(0);

  await page.clock.resume();
  await open("#example=bakery");
  await expect(plot(page, "Achievements")).toBeVisible();
  await expect(ghost).toHaveCount(0);
  await page.clock.pauseAt(Date.now() + 600_000);
  await fill(page, { "Priority of loaves": "1" });
  // The shift stays at 30 hours, and the other three goals move.
  await expect(ghost).toHaveCount(3);
});

test("every axis of every example has two ticks on a phone", async ({ page, open }) => {
  test.slow();
  await page.setViewportSize({ width: 390, height: 800 });
  for (const name of readdirSync("examples").map((file) => file.replace(".ratio", ""))) {
    await open(`#example=${name}&embed`);
    await expect(sentence(page)).toHaveClass(/solved/);
    for (const view of ["Answer", "Compare", "Sweep"]) {
      if (!(await page.getByRole("tab", { name: view }).count())) continue;
      await tab(page, view);
      await expect(page.locator(".plot .axis").first()).toBeVisible();
      const fewest = await page.locator(".plot .axis").evaluateAll((axes) => Math.min(...axes.map((axis) => new Set([...axis.querySelectorAll("text")].map((tick) => tick.textContent)).size)));
      expect.soft(fewest, `${name}, ${view}`).toBeGreaterThanOrEqual(2);
    }
  }
});

test("an embed shows its plot before the card", async ({ page, open }) => {
  await page.setViewportSize({ width: 800, height: 600 });
  await open("#example=workshop&embed");
  const front = plot(page, "Trade-off between objectives");
  expect(await top(front)).toBeLessThan(await top(solution(page)));
});

test("a large answer's table follows an edit, and the card's list reaches its last variable", async ({ page, open }) => {
  // Every x is 1, so each efficient row has a + b = 300 + the cap.
  const names = Array.from({ length: 300 }, (_, j) => `x${j + 1}`);
  await open(link([`max a: u + ${names.join(" + ")}`, "max b: v", "cap: u + v <= 100", ...names.map((name) => `${name} <= 1`), "solve pareto points=101"].join("\n")));
  const sums = async () => [...new Set((await rows(page, "Pareto table")).map(({ a, b }) => a + b))];
  await expect.poll(sums).toEqual([400]);
  await field(page, "Right side of cap").fill("200");
  await expect.poll(sums).toEqual([500]);
  await expect(page.locator(".solution .long").first().getByText("x300", { exact: true })).toBeVisible();
});
