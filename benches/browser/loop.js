// The edit loop: from saving a one-word change under scripts/serve to the reloaded, solved page that shows it.
import { chromium } from "@playwright/test";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { launchOptions } from "../../tests/browser/host.js";
import { link } from "../../tests/browser/support.js";
import { median } from "./race.js";

const ROUNDS = 3;
const PATIENCE_MS = 120_000;
const MODEL = "maximize z: (2 x + y + 1) / (x + 3 y + 2)\nx + y <= 4\nx - y <= 2\n";
// The new word goes in after `anchor`, where the page shows it. Style sheets are inline, so their words are in the page too.
const EDITS = [
  { name: "a style sheet", file: "www/base.css", anchor: "/* " },
  { name: "the page", file: "src/app/menus/mod.rs", anchor: 'button("New' },
  { name: "the library", file: "src/report/summary.rs", anchor: '"The best is {values}{at}{judged}.' },
].map((edit) => ({ ...edit, original: readFileSync(edit.file, "utf8") }));

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** Starts scripts/serve, and gives its address once the first build is done. It ends with this process. */
async function serve() {
  const port = await freePort();
  const server = spawn("scripts/serve", ["--address", "127.0.0.1", "--port", String(port)], { detached: true, stdio: ["ignore", 2, 2] });
  server.unref();
  process.on("exit", () => server.exitCode === null && process.kill(-server.pid));
  const url = `http://127.0.0.1:${port}/`;
  while (!(await fetch(url).catch(() => null))) {
    if (server.exitCode !== null) throw new Error("scripts/serve has ended");
    await sleep(500);
  }
  return url;
}

/** Runs in the page. */
const isSolvedWith = (word) => document.querySelector('[role="tabpanel"][aria-busy="false"] .solution') && document.documentElement.textContent.includes(word);

async function timeEdit(page, { file, anchor, original }, word) {
  if (!original.includes(anchor)) throw new Error(`${file} no longer holds ${anchor}`);
  const start = performance.now();
  writeFileSync(file, original.replaceAll(anchor, `${anchor} ${word} `));
  await page.waitForFunction(isSolvedWith, word, { polling: 100, timeout: PATIENCE_MS });
  return (performance.now() - start) / 1000;
}

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));
const url = await serve();
const browser = await chromium.launch(launchOptions);
const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
await page.goto(url + link(MODEL));
await page.waitForFunction(isSolvedWith, "", { timeout: PATIENCE_MS });
const results = [];
for (const edit of EDITS) {
  process.on("exit", () => writeFileSync(edit.file, edit.original));
  const times = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await timeEdit(page, edit, `edit${Date.now()}`));
  results.push(`${edit.name} ${median(times).toFixed(1)}`);
}
await browser.close();
console.log(`from a saved edit to the reloaded answer, s: ${results.join(", ")}`);
