// What a user of the page feels: the download, the wait after an edit, freezes and memory.
/* global wasm_bindgen */
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { gzipped } from "../../tests/browser/host.js";
import { generate, modelText } from "./models.js";
import { median } from "./race.js";

const SOLVED = '[role="tabpanel"][aria-busy="false"] .plot svg';
export const NEEDS_CRATE = `#m1=${deflateRawSync("max a: x\nmax b: y\nx + y <= 4\nsolve pareto simplex=microlp").toString("base64url")}`;

async function withPage(browser, work, device = { viewport: { width: 1440, height: 900 } }) {
  const context = await browser.newContext({ serviceWorkers: "block", ...device });
  try {
    return await work(await context.newPage());
  } finally {
    await context.close();
  }
}

/** In kB, gzipped, of every request made before the first answer. */
export const download = (browser, site, fragment) => withPage(browser, async (page) => {
  const names = [];
  page.context().on("request", (request) => names.push(request.url().slice(site.url.length) || "index.html"));
  await page.goto(site.url + fragment);
  await page.waitForSelector(SOLVED);
  return names.map((name) => [name, gzipped(readFileSync(join(site.folder, name))).length / 1000]);
});

/** Runs in the page: notes when the first answer has been painted. */
function watchAnswer(selector) {
  globalThis.answered = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(selector)) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
    });
    observer.observe(document, { childList: true, subtree: true, attributeFilter: ["aria-busy"] });
  });
}

/** The median milliseconds to the frame and to the first answer of a first visit, from a host that gzips. */
export async function slowPhone(browser, site) {
  const visit = () => withPage(browser, async (page) => {
    const session = await page.context().newCDPSession(page);
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", { offline: false, latency: 150, downloadThroughput: 1.6e6 / 8, uploadThroughput: 750e3 / 8 });
    await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
    await page.addInitScript(watchAnswer, SOLVED);
    await page.goto(site.url);
    const answer = await page.evaluate("answered");
    return [await page.evaluate(() => performance.getEntriesByName("first-contentful-paint")[0].startTime), answer];
  }, { viewport: { width: 390, height: 760 }, isMobile: true, hasTouch: true });
  const { gzips, headers } = site;
  Object.assign(site, { gzips: true, headers: { "cache-control": "max-age=600" } });
  const visits = [await visit(), await visit(), await visit()];
  Object.assign(site, { gzips, headers });
  return ["the frame", "the first answer"].map((name, at) => [name, median(visits.map((times) => times[at]))]);
}

/** Runs in the page: retypes a cell, and waits until the new answer is laid out. */
async function timeEdit(round) {
  const field = document.querySelector('input[aria-label^="x1 in"], input[aria-label^="Right side"], .array input.number');
  const panel = document.querySelector('[role="tabpanel"]');
  field.dataset.first ??= field.value || "0";
  const done = new Promise((resolve) => {
    const observer = new MutationObserver(() => panel.getAttribute("aria-busy") === "false" && resolve(observer.disconnect()));
    observer.observe(panel, { attributeFilter: ["aria-busy"] });
  });
  const start = performance.now();
  field.value = `${field.dataset.first} + ${round + 1}/1000`;
  field.dispatchEvent(new Event("input", { bubbles: true }));
  await done;
  await new Promise((resolve) => setTimeout(resolve));
  panel.getBoundingClientRect();
  return performance.now() - start;
}

async function timeEdits(page, count) {
  const times = [];
  for (let round = 0; round < count; round++) times.push(await page.evaluate(timeEdit, round));
  return times;
}

/** For each example, the median milliseconds from an edit to the redrawn answer. */
export const editLatency = (browser, site) => withPage(browser, async (page) => {
  const latencies = [];
  for (const name of readdirSync("examples").map((file) => file.replace(".ratio", ""))) {
    await page.goto("about:blank");
    await page.goto(`${site.url}#example=${name}`);
    await page.waitForSelector(SOLVED);
    latencies.push([name, median((await timeEdits(page, 13)).slice(2))]);
  }
  return latencies;
});

/** In MB, of the solver's worker, which is the full one if the page's own has handed over. */
async function solverMemory(page) {
  const sizes = [];
  for (const worker of page.workers()) {
    // Once the module is loaded, starting it again only hands out its exports.
    const size = worker.evaluate(async () => [self.name, (await wasm_bindgen()).memory.buffer.byteLength / 2 ** 20]);
    sizes.push(await size.catch(() => ["ended", 0]));
  }
  return (sizes.find(([name]) => name === "solver") ?? sizes[0])[1];
}

/** With a large model open: the longest task of the main thread in each step, and the worker's memory as it is solved again and again. */
export const underLoad = (browser, site, size, solves) => withPage(browser, async (page) => {
  await page.goto(site.url);
  await page.waitForSelector(SOLVED);
  await page.evaluate(() => {
    globalThis.tasks = [];
    new PerformanceObserver((list) => globalThis.tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  });
  const [longest, memory] = [[], []];
  const step = async (name, work) => {
    await work();
    await page.waitForSelector(SOLVED);
    await page.waitForTimeout(500);
    longest.push([name, await page.evaluate(() => Math.max(0, ...globalThis.tasks.splice(0)))]);
  };
  await step("opening", async () => {
    await page.evaluate((data) => void setTimeout(() => (location.hash = `m1=${data}`)), deflateRawSync(modelText(generate(size, 1))).toString("base64url"));
    await page.waitForSelector(".grid.wide");
  });
  await step("form edits", async () => {
    for (const count of [0, solves / 2, solves / 2]) {
      await timeEdits(page, count);
      memory.push(await solverMemory(page));
    }
  });
  await step("opening Text", () => page.locator(".problem [role=tab]:last-of-type").click());
  // The keys come in a burst, and then with time for each to be read and solved.
  await step("typing", async () => {
    await page.locator(".sheet textarea").press("Control+End");
    await page.keyboard.type("top: x1 + x2 <= 1", { delay: 100 });
    for (const key of "2.5") {
      await page.keyboard.press(key);
      await page.waitForSelector(SOLVED);
    }
  });
  return { longest, memory };
});
