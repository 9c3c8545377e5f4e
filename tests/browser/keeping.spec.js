// Links, saved work, undo, and the worker's mishaps: the user's problem is never lost.
import { readFileSync, readdirSync } from "node:fs";
import { inflateRawSync } from "node:zlib";
import { card, choose, example, expect, field, fill, link, modelText, press, rows, saved, sentence, settled, test } from "./support.js";

const limit = (value, comments = "") => link(`title Limit ${value}\nmaximize z: x\nx <= ${value}${comments}`);
/** These pack badly, so that both a text with them and its link are over 20 kB. */
const LONG_COMMENTS = Array.from({ length: 4000 }, (_, i) => `\n# ${Math.sin(i)}`).join("");

test("a second link loads in an open tab, and a damaged one says so", async ({ page, open }) => {
  await open(limit(3));
  await open(limit(5));
  await expect(sentence(page)).toContainText("z = 5");
  await open(link(example("farm")).slice(0, -40));
  await expect(page.locator(".notice")).toContainText("damaged or cut off");
  await expect(field(page, "Title")).toHaveValue("Limit 5");
  await open(limit(6));
  await expect(sentence(page)).toContainText("z = 6");
  await expect(page.locator(".notice")).toHaveCount(0);
});

test("Share waits for a problem that is still being read", async ({ page, open }) => {
  await page.clock.install();
  await open(limit(3));
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.evaluate((next) => (location.hash = next), limit(5, LONG_COMMENTS));
  await press(page, "Share");
  await expect(page.getByRole("dialog")).toContainText("Reading the problem…");
  await page.clock.resume();
  const shared = (await field(page, "Link").inputValue()).split("#m1=")[1];
  expect(inflateRawSync(Buffer.from(shared, "base64url")).toString()).toContain("title Limit 5");
});

test("a long link loads in an open tab, a damaged one leaves the problem solved, and a reload brings back an edit", async ({ page, open }) => {
  await open(limit(3));
  await open(limit(5, LONG_COMMENTS).slice(0, -40));
  await expect(page.locator(".notice")).toContainText("damaged or cut off");
  await expect(sentence(page)).toContainText("z = 3");
  await open(limit(5, LONG_COMMENTS));
  await expect(sentence(page)).toContainText("z = 5");
  await fill(page, { "Right side of c1": "7" });
  await page.reload();
  await expect(sentence(page)).toContainText("z = 7");
});

test("of two links followed at once, the later opens even if the earlier is long", async ({ page, open }) => {
  await open(limit(3));
  await page.evaluate((links) => links.forEach((next) => (location.hash = next)), [limit(5, LONG_COMMENTS), limit(9)]);
  await expect(sentence(page)).toContainText("z = 9");
  await page.goBack();
  await expect(sentence(page)).toContainText("z = 5");
});

test("work is saved as it is typed, and neither a link nor an example destroys it", async ({ page, open }) => {
  await open(limit(3));
  await fill(page, { Title: "Mine", "Right side of c1": "7" });
  await page.reload();
  await expect(sentence(page)).toContainText("z = 7");
  await open(limit(9));
  await press(page, "Examples");
  await card(page, "Crop mix");
  await fill(page, { "Right side of labour": "1500" });
  await press(page, "Open");
  expect(await saved(page)).toEqual(["Crop mix with uncertain yields", "Mine"]);
  await press(page, "Open Mine");
  await expect(sentence(page)).toContainText("z = 7");
});

test("two tabs that change one problem keep both versions", async ({ page, open, context, site }) => {
  await open(limit(3));
  await fill(page, { Title: "Shared" });
  const second = await context.newPage();
  await second.goto(site.url);
  await fill(second, { Title: "Second's" });
  await fill(page, { Title: "First's" });
  await expect(page.locator(".notice")).toContainText("changed in another tab");
  await press(page, "Open");
  expect(await saved(page)).toEqual(["First's", "Second's"]);
  await expect(page.locator(".problems li")).toHaveText([/conflict copy/, /^(?!.*conflict copy)/]);
  await page.reload();
  await expect(page.locator(".problem .pane-head")).toContainText("conflict copy");
  await press(page, "Open");
  await field(page, "Name of the problem").first().fill("Mine");
  await expect(page.getByText("conflict copy")).toHaveCount(0);
});

for (const [state, breakStorage] of [
  ["blocked", () => ["localStorage", "sessionStorage"].forEach((name) => Object.defineProperty(window, name, { get: () => { throw new Error("denied"); } }))],
  ["full", () => (Storage.prototype.setItem = () => { throw new Error("quota"); })],
]) {
  test(`${state} storage gives a notice, and the page works on`, async ({ page, open }) => {
    await page.addInitScript(breakStorage);
    await open(limit(3));
    await fill(page, { "Right side of c1": "4" });
    await expect(page.locator(".notice")).toContainText("storage is blocked or full");
    await expect(sentence(page)).toContainText("z = 4");
    await open("#example=farm");
    await press(page, "Open");
    await press(page, "Open Limit 3");
    await expect(sentence(page)).toContainText("z = 4");
  });
}

for (const version of readdirSync("tests/fixtures")) {
  test(`a link and a saved problem of format ${version} open whole`, async ({ page, open }) => {
    const fixture = (name) => readFileSync(`tests/fixtures/${version}/${name}`, "utf8");
    await page.addInitScript((items) => Object.entries(items).forEach(([key, value]) => localStorage.setItem(key, value)), JSON.parse(fixture("storage.json")));
    await open();
    expect(await modelText(page)).toBe(fixture("model.ratio"));
    await open(limit(3));
    await open(fixture("link.txt").trim());
    expect(await modelText(page)).toBe(fixture("model.ratio"));
    await expect(sentence(page)).toHaveClass(/solved/);
  });
}

test("my problems can be renamed, duplicated, deleted and brought back", async ({ page, open }) => {
  await open(limit(3));
  await fill(page, { "Right side of c1": "4" });
  await press(page, "Open");
  await fill(page, { "Name of the problem": "Plan #1" });
  await press(page, "Duplicate Plan #1");
  await expect.poll(() => saved(page)).toEqual(["Plan #1 (copy)", "Plan #1"]);
  await press(page, "Delete Plan #1 (copy)");
  await expect.poll(() => saved(page)).toEqual(["Plan #1"]);
  await press(page, "Undo the deletion");
  await press(page, "Open Plan #1 (copy)");
  await expect(field(page, "Title")).toHaveValue("Plan #1 (copy)");
  await expect(sentence(page)).toContainText("z = 4");
});

test("undo and redo, by button and by key", async ({ page, open }) => {
  await open(limit(3));
  await fill(page, { "Right side of c1": "8" });
  await press(page, "Remove c1");
  await expect(sentence(page)).toContainText("no best decision");
  await press(page, "Undo");
  await expect(sentence(page)).toContainText("z = 8");
  await field(page, "Right side of c1").press("Control+z");
  await expect(field(page, "Right side of c1")).toHaveValue("3");
  await page.keyboard.press("Control+y");
  await expect(sentence(page)).toContainText("z = 8");
});

const ENDLESS = link(example("kumar-pal").replace("mu=0.5", "algorithm=ga generations=100000 population=1000 seconds=600"));

test("long work shows progress, and Stop keeps the best so far", async ({ page, site }) => {
  await page.goto(site.url + ENDLESS);
  await expect(page.getByRole("progressbar")).toBeVisible();
  await expect(sentence(page)).toContainText("best so far");
  await press(page, "Stop");
  await expect(sentence(page)).toContainText("Stopped early");
  expect(await rows(page, "Decision")).toHaveLength(2);
  await expect(page.getByRole("progressbar")).toBeHidden();
});

/** Turns a solved problem into long work, with the clock standing still, and waits until some of it is reported. */
async function startLongWork(page, open) {
  await open(link(example("kumar-pal").replace("mu=0.5", "generations=2000 population=1000 seconds=600")));
  await page.clock.setFixedTime(new Date("2030-01-01T12:00:00"));
  await choose(page, "Algorithm", "genetic algorithm");
  await expect.poll(() => page.getByRole("progressbar").evaluate((bar) => bar.value)).toBeGreaterThan(0.03);
}

test("after an edit, a whole answer stays for a moment before the best so far takes its place", async ({ page, open }) => {
  await startLongWork(page, open);
  await expect(sentence(page)).not.toContainText("best so far");
  await expect(sentence(page)).toHaveCSS("opacity", "0.4");
  await page.clock.setFixedTime(new Date("2030-01-01T12:00:02"));
  await expect(sentence(page)).toContainText("best so far");
  await expect(sentence(page)).toHaveCSS("opacity", "1");
});

test("Stop keeps the best so far even before it is shown", async ({ page, open }) => {
  await startLongWork(page, open);
  await press(page, "Stop");
  await expect(sentence(page)).toContainText("Stopped early");
  expect(await rows(page, "Decision")).toHaveLength(2);
});

test("an edit replaces work that is still running", async ({ page, site }) => {
  await page.goto(site.url + ENDLESS);
  await expect(sentence(page)).toContainText("best so far");
  await choose(page, "Algorithm", "exact, with proof");
  await settled(page);
  await expect(sentence(page)).toHaveClass(/solved/);
  // One solver is left, and the prover.
  await expect(page.locator(".mark.proved")).toBeVisible();
  await expect.poll(() => page.workers().length).toBe(2);
});

test("a crashed worker is restarted, with a message and the problem kept", async ({ page, open }) => {
  await open(limit(3));
  await page.workers()[0].evaluate(() => (self.onmessage = () => { throw new WebAssembly.RuntimeError("unreachable"); }, undefined));
  await fill(page, { "Right side of c1": "6" });
  await expect(page.locator(".answer .error")).toContainText("stopped unexpectedly");
  await expect(field(page, "Right side of c1")).toHaveValue("6");
  await press(page, "Solve again");
  await expect(sentence(page)).toContainText("z = 6");
});

test("the iframe snippet shows the problem without the menus, and saves nothing", async ({ page, open }) => {
  await open(limit(3));
  await press(page, "Share");
  await page.evaluate((snippet) => (document.body.innerHTML = snippet), await field(page, "Iframe snippet").inputValue());
  const frame = page.frameLocator("iframe");
  await field(frame, "Right side of c1").fill("2");
  await expect(sentence(frame)).toContainText("z = 2");
  await expect(frame.getByRole("navigation")).toHaveCount(0);
  await expect(frame.getByRole("link", { name: "Open in Ratiolab" })).toBeVisible();
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("what is typed on the way to a refused value does not stay in the problem", async ({ page, open }) => {
  await open(link("maximize f: 3 x\nc: x <= 4\n"));
  await field(page, "Right side of c").click();
  await page.keyboard.type("1,200");
  await press(page, "+ Constraint");
  await expect(field(page, "Right side of c")).toHaveValue("1,200");
  expect(await modelText(page)).toContain("c: x <= 4\n");
  await field(page, "x in f").click();
  await page.keyboard.type("[2, 5]");
  expect(await modelText(page)).toContain("[2, 5] x");
});

test("trying other relations and methods and coming back loses nothing", async ({ page, open }) => {
  await open(link("maximize f: x\nc: x <= 4\ngoal f in [5, 6]\nsolve interval-goal algorithm=ga\n"));
  for (const relation of ["in", "≥", "≤"]) await field(page, "Relation of c").selectOption({ label: relation });
  const method = await field(page, "Method").inputValue();
  await field(page, "Method").selectOption({ label: "Pareto table (Nayak & Ojha)" });
  await field(page, "Method").selectOption(method);
  expect(await modelText(page)).toMatch(/c: x <= 4\n[^]*interval-goal algorithm=ga/);
});
