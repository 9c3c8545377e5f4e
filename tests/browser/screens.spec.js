// The problem can be seen: on a desk, on a phone and inside a course page.
import { generate, modelText } from "../../benches/browser/models.js";
import { expect, field, fill, isUncovered, link, press, sentence, tab, test } from "./support.js";

const width = async (locator) => (await locator.boundingBox()).width;

for (const [name, screen] of [["farm", 1440], ["nishad-singh", 1920], ["nishad-singh", 1100], ["bakery", 1100]]) {
  test(`every relation and right side of ${name} is in view at ${screen} px, and no key leads under them`, async ({ page, open }) => {
    await page.setViewportSize({ width: screen, height: 1400 });
    await open(`#example=${name}`);
    const controls = await page.getByLabel(/^(Relation|Right side|Lower end) of/).all();
    expect(controls.length).toBeGreaterThan(1);
    for (const control of controls) expect(await isUncovered(control)).toBe(true);

    await field(page, "Name of constraint 1").focus();
    for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft", "ArrowLeft"]) {
      await page.keyboard.press(key);
      expect(await isUncovered(page.locator("input:focus"))).toBe(true);
    }
  });
}

test("the divider moves by pointer and by key, and stays where it was left", async ({ page, open }) => {
  await open();
  const [divider, problem] = [page.getByRole("separator"), page.getByRole("region", { name: "Problem" })];
  const usual = await width(problem);
  await divider.hover();
  await page.mouse.down();
  await page.mouse.move(900, 400, { steps: 3 });
  await page.mouse.up();
  await page.mouse.move(700, 400);
  await expect.poll(() => width(problem)).toBeCloseTo(900, -1);
  await page.reload();
  await expect.poll(() => width(problem)).toBeCloseTo(900, -1);
  await divider.press("ArrowLeft");
  await expect.poll(() => width(problem)).toBeLessThan(880);
  await divider.dblclick();
  await expect.poll(() => width(problem)).toBe(usual);
});

test("an embed 800 px wide shows its plot first, and the problem beside it", async ({ page, open }) => {
  await page.setViewportSize({ width: 800, height: 720 });
  await open("#example=workshop&embed");
  const picture = page.locator(".plot").first();
  await expect(picture).toBeInViewport({ ratio: 0.9 });
  expect((await picture.boundingBox()).x).toBeLessThan((await page.locator(".problem").boundingBox()).x);
  await expect(field(page, "chairs in margin")).toBeInViewport();
  await page.setViewportSize({ width: 390, height: 720 });
  await expect(picture).toBeVisible();
  await expect(page.locator(".problem")).toBeHidden();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true });

  test("a large problem shows a whole coefficient beside its right side, and a row can still be removed", async ({ page, open }) => {
    await open(link(modelText(generate({ variables: 30, constraints: 3, density: 1, objectives: 2, points: 5 }, 1))));
    await tab(page, "Form");
    for (const label of ["x1 in c1", "Right side of c1"]) expect(await isUncovered(field(page, label))).toBe(true);
    await page.setViewportSize({ width: 340, height: 760 });
    await field(page, "x1 in c1").focus();
    expect(await isUncovered(field(page, "x1 in c1"))).toBe(true);
    await page.locator(".grid").first().evaluate((grid) => grid.scrollTo(1e6, 0));
    await expect.poll(() => isUncovered(page.locator('tr[data-line="2"] .last button'))).toBe(true);
  });

  test("Problem and Answer take turns, with the switch and Share in reach", async ({ page, open }) => {
    await open(link("maximize z: 2 x\nx <= 3"));
    await expect(page.locator(".answer")).toBeHidden();
    await fill(page, { "Right side of c1": "[4, 1]" });
    await expect(page.locator(".glance")).toContainText("is reversed");
    await fill(page, { "Right side of c1": "4" });
    await expect(page.locator(".glance")).toContainText("z = 8");
    for (const [name, shown, hidden] of [["Answer", ".answer", ".problem"], ["Problem", ".problem", ".answer"]]) {
      await press(page, name);
      await expect(page.locator(shown)).toBeVisible();
      await expect(page.locator(hidden)).toBeHidden();
      await page.locator(shown).evaluate((pane) => pane.scrollTo(0, 1e5));
      for (const name of ["Problem", "Answer", "Share"]) expect(await isUncovered(page.getByRole("button", { name, exact: true }))).toBe(true);
    }
  });

  for (const name of ["farm", "bakery", "nishad-singh", "head-office"]) {
    test(`each control of ${name} is 44 px, has 16 px type and is covered by nothing`, async ({ page, open }) => {
      await open(`#example=${name}`);
      // A notice must not cover anything either.
      await page.locator("tr.constraint .remove").last().click();
      await expect(page.locator(".notice")).toBeVisible();
      const faults = await page.locator(":is(.bar, .problem, .notices, .dock) :is(button, input:not([type=checkbox]), select, textarea):visible").evaluateAll((controls) =>
        controls.flatMap((control) => {
          control.scrollIntoView({ block: "center" });
          const box = control.getBoundingClientRect();
          const checks = {
            small: Math.min(box.width, box.height) < 43.9,
            "small type": control.tagName !== "BUTTON" && parseFloat(getComputedStyle(control).fontSize) < 16,
            "off the side": box.left < 0 || box.right > innerWidth,
            covered: !control.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2)),
          };
          return Object.keys(checks).filter((fault) => checks[fault]).map((fault) => `${control.ariaLabel ?? control.textContent}: ${fault}`);
        }));
      expect(faults).toEqual([]);
    });
  }

  test("a number is typed with the number pad and the keys that it lacks", async ({ page, open }) => {
    await open(link("maximize z: 2 x\nx <= 3"));
    const keys = page.getByRole("group", { name: "More keys" });
    const cell = field(page, "x in z");
    await expect(keys).toBeHidden();
    await cell.tap();
    await expect(cell).toHaveAttribute("inputmode", "decimal");
    for (const key of ["Open an interval", "Minus", "1,5", "Comma", "4", "Close the interval"]) {
      await (/^\d/.test(key) ? page.keyboard.type(key) : keys.getByRole("button", { name: key }).tap());
    }
    await expect(cell).toBeFocused();
    await keys.getByRole("button", { name: "Letters" }).tap();
    await expect(cell).toHaveAttribute("inputmode", "text");
    await tab(page, "Text");
    await expect(field(page, "Model text")).toHaveValue(/z: \[-1.5, 4\] x/);
    await expect(keys).toBeHidden();
  });
});

test("an unfinished new problem is not red, and a finished one that cannot be solved is", async ({ page, open }) => {
  const RED = "rgb(179, 38, 30)";
  const reds = () => page.locator("main *").evaluateAll((all, red) => all.filter((element) => {
    const style = getComputedStyle(element);
    return [style.color, style.borderLeftColor, style.boxShadow].join().includes(red);
  }).length, RED);
  await open();
  await press(page, "New");
  await fill(page, { "x1 in f1": "3", "x2 in f1": "2" });
  await expect(sentence(page)).toHaveClass(/unbounded/);
  expect(await reds()).toBe(0);
  await fill(page, { "x1 in c1": "1", "x2 in c1": "1", "Right side of c1": "-1" });
  await expect(sentence(page)).toHaveClass(/infeasible/);
  await expect(sentence(page)).toHaveCSS("color", RED);
});

test("the pane widens for a grid that then fits, and narrows again for a small one", async ({ page, open }) => {
  await open();
  const usual = await width(page.locator(".problem"));
  await open("#example=farm");
  await expect.poll(() => isUncovered(field(page, "beans in return"))).toBe(true);
  await open("#example=workshop");
  await expect.poll(() => width(page.locator(".problem"))).toBe(usual);
});
