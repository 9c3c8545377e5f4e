// How long the page's worker takes to prove the preferred solution.
import { readFileSync, readdirSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { generate, modelText } from "./models.js";

const LARGE = { variables: 200, constraints: 150, density: 0.1, objectives: 2, points: 101 };

/** Runs in the page: times a proof from its request to its reply. */
function watchProof() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (request) {
    const start = performance.now();
    // The page has heard the reply before this does, and the proof's reply is the one that settles the mark.
    const note = () => document.querySelector(".mark:is(.proved, .floating)") && (globalThis.proofTime ??= performance.now() - start);
    this.addEventListener("message", note, { once: true });
    post.call(this, request);
  };
}

/**
 * For each example and a 200×150 model: `name`, the milliseconds `ms` of a fresh worker's first proof,
 * the `limit` that it must keep, and `isProved`, which is false where the page gave a reason instead.
 */
export async function proofTimes(browser, site) {
  const models = readdirSync("examples").map((file) => [file.replace(".ratio", ""), readFileSync(`examples/${file}`, "utf8"), 200]);
  models.push(["200×150", modelText(generate(LARGE, 1)), 5000]);
  const context = await browser.newContext({ serviceWorkers: "block" });
  try {
    await context.addInitScript(watchProof);
    const times = [];
    for (const [name, text, limit] of models) {
      const page = await context.newPage();
      await page.goto(`${site.url}#m1=${deflateRawSync(text).toString("base64url")}`);
      const mark = await page.waitForSelector(".mark:is(.proved, .floating)", { timeout: 120_000 });
      const isProved = await mark.evaluate((element) => element.classList.contains("proved"));
      times.push({ name, ms: await page.evaluate("proofTime"), limit, isProved });
      await page.close();
    }
    return times;
  } finally {
    await context.close();
  }
}
