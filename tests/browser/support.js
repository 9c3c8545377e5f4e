// What the browser tests share: the hosted page, and a user's everyday steps.
import { test as base, expect } from "@playwright/test";
import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { host } from "./host.js";

export { expect };

/** Every test also fails on a script error, and on a request to any other host. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = await host();
    await use(site);
    site.close();
  },
  page: async ({ page, site }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.context().on("request", (request) => /^(blob|data|file):/.test(request.url()) || request.url().startsWith(site.url) || faults.push(request.url()));
    await use(page);
    expect(faults).toEqual([]);
  },
  open: async ({ page, site }, use) => use(async (fragment = "") => {
    await page.goto(site.url + fragment);
    await settled(page);
  }),
});

/** Made by Node's zlib, so that it tests the link format and not only our own round trip. */
export const link = (text) => `#m1=${deflateRawSync(text).toString("base64url")}`;
export const example = (name) => readFileSync(`examples/${name}.ratio`, "utf8");

export const settled = (page) => expect(page.getByRole("tabpanel", { includeHidden: true })).toHaveAttribute("aria-busy", "false");
export const field = (page, label) => page.getByLabel(label, { exact: true });
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const choose = (page, label, option) => field(page, label).selectOption({ label: option });
export const sentence = (page) => page.locator(".answer .lead").first();
export const plot = (page, name) => page.getByRole("img", { name, exact: true });
export const table = (page, name) => page.getByRole("table", { name, exact: true });

/** The rows in view, each as an object by header, with numbers as numbers. */
export const rows = (page, name) => table(page, name).evaluate((element) => {
  const headers = [...element.querySelectorAll("th")].map((cell) => cell.textContent);
  const value = (text) => (/^−?[\d.]+$/.test(text) ? Number(text.replace("−", "-")) : text);
  const cells = (row) => [...row.querySelectorAll("td:not(.gap)")].map((cell, j) => [headers[j], value(cell.textContent)]);
  return [...element.querySelectorAll("tbody tr[data-row]")].map((row) => Object.fromEntries(cells(row)));
});
export const column = async (page, name, header) => (await rows(page, name)).map((row) => row[header]);
export const near = (value, digits = 4) => expect.closeTo(value, digits);

/** On a small screen, this first switches to the pane that has the tab. */
export async function tab(page, name) {
  const switcher = page.locator(".switch").getByRole("button", { name: ["Form", "Text"].includes(name) ? "Problem" : "Answer" });
  if (await switcher.isVisible()) await switcher.click();
  await page.getByRole("tab", { name, exact: true }).click();
}

export async function openFile(page, name, content) {
  await press(page, "Open");
  await page.locator('input[type="file"]').setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
}

export const paste = (page, label, text) => field(page, label).evaluate((input, pasted) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", pasted);
  input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}, text);

/** The names in the Open dialog's list. */
export const saved = (page) => page.getByLabel("Name of the problem").evaluateAll((inputs) => inputs.map((input) => input.value));

/** Whether a pointer at the middle of each of its sides would reach this element, with no scrolling. */
export const isUncovered = (locator) => locator.evaluate((element) => {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  const [x, y] = [(left + right) / 2, (top + bottom) / 2];
  return [[left + 3, y], [right - 3, y], [x, top + 3], [x, bottom - 3]].every((point) => element.contains(document.elementFromPoint(...point)));
});

export async function modelText(page) {
  await tab(page, "Text");
  await expect(field(page, "Model text")).toBeEditable();
  const text = await field(page, "Model text").inputValue();
  await tab(page, "Form");
  return text;
}

export async function fill(page, values) {
  for (const [label, value] of Object.entries(values)) await field(page, label).fill(value);
}

export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export const card = (page, name) => page.locator(".card", { has: page.getByText(name, { exact: true }) }).click();
