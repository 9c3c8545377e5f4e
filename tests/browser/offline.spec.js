// The service worker: the page works offline, and a release replaces the last one whole.
import { cpSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { card, downloaded, expect, fill, press, sentence, test } from "./support.js";

test.use({ serviceWorkers: "allow" });

const release = (page) => page.locator('meta[name="release"]').getAttribute("content");
const controlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

/** A copy of the build under another release id. */
function nextRelease(from, to, id, nextId) {
  cpSync(from, to, { recursive: true });
  for (const name of readdirSync(to)) {
    if (!/\.(wasm|bin)$/.test(name)) writeFileSync(join(to, name), readFileSync(join(to, name), "utf8").replaceAll(id, nextId));
    renameSync(join(to, name), join(to, name.replace(id, nextId)));
  }
  return to;
}

test("after the first visit it solves and reads files offline", async ({ page, open, site }) => {
  await open();
  await controlled(page);
  site.isDown = true;
  await page.reload();
  await expect(sentence(page)).toContainText("11 efficient solutions");
  await press(page, "Open");
  await page.locator('input[type="file"]').setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer: Buffer.from("name,type,a,value\nz,max,2,\nc,<=,1,4\n") });
  await expect(sentence(page)).toContainText("z = 8");
});

test("a new release takes over whole, while an open tab keeps its own worker", async ({ page, open, site }, testInfo) => {
  await open();
  await controlled(page);
  await page.reload();
  await expect(sentence(page)).toContainText("11 efficient solutions");
  const old = await release(page);
  site.folder = nextRelease(site.folder, testInfo.outputPath("next"), old, "next0release");
  await page.evaluate(async () => (await navigator.serviceWorker.ready).update());
  await expect(page.locator(".notice")).toContainText("A new version");

  // The host no longer has the old files, and this tab starts a new worker.
  await page.getByRole("tab", { name: "Why" }).click();
  await expect(page.locator(".verdict")).toContainText("feasible and efficient");
  expect(new Set(page.workers().map((worker) => worker.url().includes(old)))).toEqual(new Set([true]));

  await fill(page, { "Levels of each other objective": "5" });
  site.isDown = true;
  await page.reload();
  await expect(sentence(page)).toContainText("5 efficient solutions");
  expect(await release(page)).toBe("next0release");
  expect(new Set(page.workers().map((worker) => worker.url().includes("next0release")))).toEqual(new Set([true]));
});

for (const [kind, ways] of [
  ["redirects index.html to its folder", { dropsHtml: true }],
  ["sends a Vary header", { headers: { vary: "Accept, Origin, Accept-Encoding" } }],
  ["varies on everything", { headers: { vary: "*" } }],
]) {
  test(`on a host that ${kind}, later visits open, online and offline`, async ({ page, open, site }) => {
    Object.assign(site, ways);
    await open();
    await controlled(page);
    for (const [isDown, path] of [[false, ""], [false, "index.html"], [true, ""], [true, "?from=course"], [true, "index.html"]]) {
      site.isDown = isDown;
      await page.goto("about:blank");
      await open(path);
      await expect(sentence(page)).toContainText("11 efficient solutions");
    }
  });
}

test("a browser that holds a worker which locks it out recovers by itself", async ({ page, open, site, context }, testInfo) => {
  // The first release's worker, in essence: it answers a navigation with a redirected response.
  site.extra["offline.js"] = testInfo.outputPath("faulty.js");
  writeFileSync(site.extra["offline.js"], `
    const cache = caches.open(\`ratiolab \${registration.scope} faulty\`);
    oninstall = (event) => event.waitUntil(cache.then((opened) => opened.add("index.html")).then(() => skipWaiting()));
    onactivate = (event) => event.waitUntil(clients.claim());
    onfetch = (event) => event.request.mode === "navigate" && event.respondWith(caches.match("index.html"));`);
  site.dropsHtml = true;
  await open();
  await controlled(page);
  await expect(page.reload()).rejects.toThrow("ERR_FAILED");

  delete site.extra["offline.js"];
  const later = await context.newPage();
  await expect(() => later.goto(site.url)).toPass({ intervals: [3000] });
  await expect(sentence(later)).toContainText("11 efficient solutions");
});

test("the one file stays out of the offline copy, and its export says when it cannot be had", async ({ page, open, site }) => {
  site.dropsHtml = true;
  await open();
  await controlled(page);
  expect(site.requested).not.toContain("ratiolab.html");
  await press(page, "Export");
  expect((await downloaded(page, () => card(page, "Web page with this problem"))).name).toBe("furniture-workshop.html");
  site.isDown = true;
  await press(page, "Export");
  await card(page, "Web page with this problem");
  await expect(page.locator(".notice")).toContainText("needs a connection");
});
