// A leader and a follower, and the weights of a sum.
import { column, expect, field, fill, link, modelText, near, plot, press, rows, sentence, tab, test } from "./support.js";

const SUM = "The weighted sum on the front";

test("the form says who owns a constraint, and the region shows the replies", async ({ page, open }) => {
  await open(link("minimize F: x\nmaximize f: y\nroom: x + y <= 4\ncap: y <= 3\nleader F controls x\nfollower f\nsolve stackelberg"));
  await expect(sentence(page)).toContainText(/x\s=\s0 and y\s=\s3/);
  // A follower that ignores the cap takes y = 4 − x, so the leader must give x = 1.
  await page.getByRole("group", { name: "The leader owns" }).getByLabel("cap").check();
  await expect(sentence(page)).toContainText(/x\s=\s1 and y\s=\s3/);
  expect(await modelText(page)).toContain("leader F controls x owns cap");
  expect((await rows(page, "Leader and follower"))[2]).toMatchObject({ Point: "Leader's own best", "Gain in F": 1 });
  await tab(page, "Region");
  await expect(plot(page, "Feasible region").locator(".reply")).toHaveCount(1);
  await expect(plot(page, "Feasible region")).toContainText("replies that break what the leader owns");
});

test("the head office's compromise stands beside its Stackelberg point", async ({ page, open }) => {
  await open("#example=head-office");
  await expect.poll(() => column(page, "Leader and follower", "Point")).toEqual(["Stackelberg point", "Compromise", "Leader's own best", "Follower's own best"]);
  await tab(page, "Compare");
  await expect(plot(page, "Each objective by each method")).toBeVisible();
  expect(await column(page, "Leader and follower", "Point")).toHaveLength(4);
});

test("a weight's slider tilts the supporting line, and a new objective gets a weight", async ({ page, open }) => {
  // The front joins (4, 0), (3, 2) and (0, 3).
  await open(link("maximize a: x\nmaximize b: y\n2 x + y <= 8\nx + 3 y <= 9\nsolve weighted-sum"));
  const steepness = () => plot(page, SUM).locator(".support").evaluate(({ x1, x2, y1, y2 }) => (y2.baseVal.value - y1.baseVal.value) / (x2.baseVal.value - x1.baseVal.value));
  const even = await steepness();
  await expect(page.getByText("The front has no dent")).toBeVisible();
  await expect(field(page, "Weights")).toHaveValue("1, 1");
  await fill(page, { "Weight of a as a number": "3" });
  await expect(field(page, "Weights")).toHaveValue("3, 1");
  await expect(sentence(page)).toContainText(/a\s=\s4 and b\s=\s0/);
  await expect.poll(async () => await steepness() / even).toEqual(near(3, 1));
  await field(page, "Weight of a").fill("0");
  await expect(sentence(page)).toContainText(/a\s=\s0 and b\s=\s3/);
  await fill(page, { "Weight of b as a number": "-1" });
  await expect(page.getByText("This cannot be less than 0.")).toBeVisible();
  await press(page, "+ Objective");
  await expect(field(page, "Weight of f3")).toBeVisible();
  expect(await modelText(page)).toContain("weights=(0, 1, 1)");
});

test("what no weights reach is marked on a curve and among whole points", async ({ page, open }) => {
  // 1/(x + 1) sags below the chord between its ends.
  await open(link("maximize a: x\nmaximize b: 1 / (x + 1)\nx <= 4\nsolve weighted-sum"));
  await expect(plot(page, SUM).locator("polyline.out-of-reach")).toHaveCount(1);
  await expect(page.getByText("The front has a dent")).toBeVisible();
  // Of x = 0 to 4, only the two ends are on the hull.
  await open(link("maximize a: x\nmaximize b: 1 / (x + 1)\nx <= 4\ninteger x\nsolve weighted-sum"));
  await expect(plot(page, SUM).locator("circle.out-of-reach")).toHaveCount(3);
});
