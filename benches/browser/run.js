// The benchmark that scripts/bench runs. docs/performance.md gives its method.
import { chromium } from "@playwright/test";
import { host, launchOptions } from "../../tests/browser/host.js";
import { NEEDS_CRATE, download, editLatency, slowPhone, underLoad } from "./page.js";
import { proofTimes } from "./proofs.js";
import { sliderLatency } from "./slider.js";
import { geometricMean, openRace } from "./race.js";

const size = (variables, constraints, density, objectives = 2) => ({
  name: `${variables}×${constraints}${objectives > 2 ? `, ${objectives} objectives` : ""}`,
  variables, constraints, density, objectives,
  points: objectives === 2 ? 101 : 20,
});
const SMALLER = [size(5, 4, 1), size(20, 15, 1), size(200, 150, 0.1)];
const LARGE = size(1000, 600, 0.02);
const FRONTS = [
  ...SMALLER.slice(1).map((each) => ({ ...each, name: `the exact curve at ${each.name}`, method: "front" })),
  ...[50, 100].map((items) => ({ items, name: `a knapsack of ${items} items` })),
];
const isQuick = process.argv.includes("--quick");
const named = ["page", "load", "proofs", "tables", "fronts"].filter((part) => process.argv.includes(part));
const runs = (part) => (isQuick ? part === "tables" : named.length === 0 || named.includes(part));
const listed = (pairs, digits) => pairs.map(([name, value]) => `${name} ${value.toFixed(digits)}`).join(", ");

const site = await host();
site.extra = {
  "peers.js": "benches/browser/peers.js",
  "highs.mjs": "node_modules/highs/build/highs.mjs",
  "highs.wasm": "node_modules/highs/build/highs.wasm",
  "glpk.js": "node_modules/glpk.js/dist/index.js",
};
const browser = await chromium.launch(launchOptions);
try {
  if (runs("page")) {
    for (const [what, fragment] of [["the first answer", ""], ["an answer that needs the full worker", NEEDS_CRATE]]) {
      const files = await download(browser, site, fragment);
      console.log(`download to ${what}, kB gzipped: ${files.reduce((sum, [, kB]) => sum + kB, 0).toFixed(0)} (${listed(files, 0)})`);
    }
    console.log(`on a slow phone, ms: ${listed(await slowPhone(browser, site), 0)}`);
    console.log(`from an edit to the redrawn answer, ms: ${listed(await editLatency(browser, site), 0)}`);
    console.log(`from a slider's move on a 10×10 model to the redrawn answer, ms: ${(await sliderLatency(browser, site)).toFixed(0)}`);
  }
  if (runs("proofs")) {
    const times = (await proofTimes(browser, site)).map(({ name, ms, isProved }) => [isProved ? name : `${name} (no proof)`, ms]);
    console.log(`the exact proof, ms: ${listed(times, 0)}`);
  }
  if (runs("load")) {
    const { longest, memory } = await underLoad(browser, site, LARGE, 200);
    console.log(`longest main-thread task at ${LARGE.name}, ms: ${longest.map(([step, ms]) => `${step} ${ms ? ms.toFixed(0) : "under 50"}`).join(", ")}`);
    console.log(`worker memory at ${LARGE.name} after 1, 100 and 200 solves, MB: ${memory.map((mb) => mb.toFixed(0)).join(", ")}`);
  }
  const race = await openRace(await browser.newPage({ serviceWorkers: "block" }), site);
  const ratioOf = async (each, peers) => {
    const times = await race(each, peers, each.variables < 100 ? 15 : each === LARGE || each.items ? 3 : 7);
    const ratio = times.Ratiolab / times["HiGHS warm"];
    console.log(`${each.name}, ms: ${listed(Object.entries(times), 1)}; ratio ${ratio.toPrecision(2)}`);
    return ratio;
  };
  if (runs("tables")) {
    const ratios = [];
    for (const each of isQuick ? SMALLER : [...SMALLER, LARGE, size(20, 15, 1, 3)]) {
      ratios.push(await ratioOf(each, isQuick || each === LARGE ? ["HiGHS warm"] : ["HiGHS warm", "HiGHS one-shot", "glpk.js"]));
    }
    console.log(`time ratio to warm HiGHS: ${geometricMean(ratios.slice(0, SMALLER.length)).toFixed(2)}`);
  }
  for (const each of runs("fronts") ? FRONTS : []) await ratioOf(each, ["HiGHS warm"]);
} finally {
  await browser.close();
  site.close();
}
