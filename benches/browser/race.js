// Our worker and the peers' in one page, in turn, with their answers compared.
/* global wasm_bindgen */
import { generate, knapsack, knapsackText, modelText } from "./models.js";

const SEEDS = [1, 2, 3];

/** Runs in the page. */
async function startWorkers() {
  const peers = new Worker("peers.js", { type: "module" });
  const reply = () => new Promise((resolve, reject) => {
    peers.onmessage = ({ data }) => resolve(data);
    peers.onerror = (error) => reject(new Error(error.message));
  });
  await reply();
  // Our clock runs here in the page, so it also counts the trip to the worker and back, and reading the report.
  const ours = (text) => new Promise((resolve, reject) => {
    let ms;
    const start = performance.now();
    wasm_bindgen.race(text, () => (ms = performance.now() - start), (values, points, pieces) => {
      if (!values) return reject(new Error("the solver crashed"));
      resolve({ ms, values: values.map((row) => [...row]), pieces: pieces.map((ends) => ends.map((row) => [...points[row]])) });
    });
  });
  globalThis.race = ({ peer, model, text }) => {
    if (!peer) return ours(text);
    peers.postMessage({ peer, model });
    return reply();
  };
}

function assertSame(ours, theirs, what) {
  const isAmong = (rows) => (row) => rows.some((other) => row.every((value, k) => Math.abs(value - other[k]) <= 1e-6 * Math.max(1, value)));
  if (ours.length === 0 || !ours.every(isAmong(theirs)) || !theirs.every(isAmong(ours))) throw new Error(`The fronts differ: ${what}`);
}

/** Each of the peer's samples must be the value of some point on a piece. */
function assertOnCurve({ ratios }, pieces, samples, what) {
  const at = ({ terms, constant }, x) => terms.reduce((sum, [j, a]) => sum + a * x[j], constant);
  const isOn = ([first, second]) => ([from, to]) => {
    const [before, after] = [from, to].map((x) => at(ratios[1][0], x) - second * at(ratios[1][1], x));
    const share = Math.min(Math.max(before / (before - after) || 0, 0), 1);
    const x = from.map((value, j) => value + share * (to[j] - value));
    return [first, second].every((value, k) => Math.abs(at(ratios[k][0], x) / at(ratios[k][1], x) - value) <= 1e-6);
  };
  if (samples.length === 0 || !samples.every((sample) => pieces.some(isOn(sample)))) throw new Error(`A sample is off the curve: ${what}`);
}

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
export const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export async function openRace(page, site) {
  await page.goto(site.url);
  // The page's own work must be over.
  await page.waitForSelector(".mark:is(.proved, .floating)");
  await page.evaluate(startWorkers);
  /** For Ratiolab and each peer, the geometric mean over the seeds of its median time. */
  return async (size, peers, rounds) => {
    const medians = new Map(["Ratiolab", ...peers].map((name) => [name, []]));
    for (const seed of SEEDS) {
      const model = size.items ? knapsack(size, seed) : generate(size, seed);
      const text = size.items ? knapsackText(model) : modelText(model, size.method);
      // One string crosses to the page far quicker than a large object.
      const run = (request) => page.evaluate((json) => globalThis.race(JSON.parse(json)), JSON.stringify(request));
      const times = new Map([...medians.keys()].map((name) => [name, []]));
      for (let round = 0; round <= rounds; round++) {
        const ours = await run({ text });
        times.get("Ratiolab").push(ours.ms);
        // The slow peers need no more than a warm-up and one round, and a knapsack is its own warm-up.
        for (const peer of peers.filter((_, index) => (size.items ? round === rounds : index === 0 || round < 2))) {
          const theirs = await run({ peer, model });
          const what = `${peer}, ${size.name}, seed ${seed}`;
          if (size.method) assertOnCurve(model, ours.pieces, theirs.values, what);
          else assertSame(ours.values, theirs.values, what);
          times.get(peer).push(theirs.ms);
        }
      }
      times.forEach((all, name) => medians.get(name).push(median(all.length > 1 ? all.slice(1) : all)));
    }
    return Object.fromEntries([...medians].map(([name, all]) => [name, geometricMean(all)]));
  };
}
