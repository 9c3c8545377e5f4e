// A long text is read after the key, in slices. Nothing that is typed meanwhile may be lost.
import { expect, field, link, sentence, settled, tab, test } from "./support.js";

const ROWS = 1500;
const HEAD = "maximize z: x\n";
const LONG = HEAD + Array.from({ length: ROWS }, (_, i) => `row${i}: x + ${i + 1} y <= ${100 + i}\n`).join("");

test.beforeEach(async ({ page, open }) => {
  await open(link(LONG));
  await expect(sentence(page)).toContainText("z = 100 ");
  await tab(page, "Text");
  await field(page, "Model text").press("Control+End");
});

test("keys that come faster than the reading are all kept, and a mistake shows at its line", async ({ page }) => {
  await page.keyboard.type("top: x <= 42");
  await expect(sentence(page)).toContainText("z = 42 ");
  await page.keyboard.type("\nx + <= 1");
  await expect(page.locator(".problem .diagnostics")).toContainText(`Line ${ROWS + 3}:`);
  await expect(field(page, "Model text")).toHaveValue(`${LONG}top: x <= 42\nx + <= 1`);
});

test("a key is saved, and can be undone, before it is read", async ({ page }) => {
  const stored = await field(page, "Model text").evaluate(async (area) => {
    const texts = () => Object.entries(localStorage).filter(([key]) => key.includes(".problem.")).map(([, text]) => text.slice(-8));
    area.value += "x <= 7\n";
    area.dispatchEvent(new Event("input", { bubbles: true }));
    const typed = texts();
    await new Promise((resolve) => setTimeout(resolve));
    dispatchEvent(new KeyboardEvent("keydown", { key: "z", ctrlKey: true }));
    return [typed, texts()];
  });
  expect(stored).toEqual([["\nx <= 7\n"], [LONG.slice(-8)]]);
  await settled(page);
  await expect(field(page, "Model text")).toHaveValue(LONG);
  await page.keyboard.press("Control+y");
  await expect(sentence(page)).toContainText("z = 7 ");
});

test("the form opens on what was typed last", async ({ page }) => {
  const shown = await field(page, "Model text").evaluate((area) => {
    area.value = area.value.replace("<= 100", "<= 55");
    area.dispatchEvent(new Event("input", { bubbles: true }));
    document.querySelector(".problem [role=tab]").click();
    return new Promise((resolve) => new MutationObserver(() => {
      const side = document.querySelector('[aria-label="Right side of row0"]');
      if (side) setTimeout(() => resolve(side.value));
    }).observe(document.body, { childList: true, subtree: true }));
  });
  expect(shown).toBe("55");
});
