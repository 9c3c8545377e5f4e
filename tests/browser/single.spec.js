// The one file: from disk, inside a course platform, and as the export of a problem.
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { DIST } from "./host.js";
import { card, downloaded, expect, field, fill, link, modelText, openFile, press, sentence, tab, test } from "./support.js";

const onDisk = (...path) => pathToFileURL(resolve(...path)).href;
const LIMIT = link("maximize z: 2 x\nx <= 3");

async function exportPage(page, path) {
  await press(page, "Export");
  writeFileSync(path, (await downloaded(page, () => card(page, "Web page with this problem"))).bytes);
  return onDisk(path);
}

test("alone on a disk it takes a link, solves, runs a side tab, reads a file and keeps edits", async ({ page }, testInfo) => {
  const path = testInfo.outputPath("alone.html");
  writeFileSync(path, readFileSync(`${DIST}/ratiolab.html`));
  await page.goto(onDisk(path) + LIMIT);
  await expect(sentence(page)).toContainText("z = 6");
  await tab(page, "Why");
  await expect(page.locator(".verdict")).toContainText("feasible and efficient");
  await openFile(page, "a.csv", "name,type,a,value\nz,max,2,\nc,<=,1,4\n");
  await expect(sentence(page)).toContainText("z = 8");
  await fill(page, { "Right side of c": "5" });
  await page.reload();
  await expect(sentence(page)).toContainText("z = 10");
  await press(page, "Share");
  await expect(page.getByRole("dialog")).toContainText("opens only on this computer");
});

test("the release is under 2.5 MB", () => {
  test.skip(DIST !== "dist", "only the release build is made small");
  expect(readFileSync(`${DIST}/ratiolab.html`).length).toBeLessThan(2_500_000);
});

test("an exported page opens on its problem, and exports another in turn", async ({ page, open }, testInfo) => {
  const text = '# </script><!-- "$&\ntitle "><b>Größe\nmaximize z: 2 x\nx <= 3\n';
  await open(link(text));
  const first = await exportPage(page, testInfo.outputPath("first.html"));
  await page.goto(first);
  expect(await modelText(page)).toBe(text);
  await fill(page, { "Right side of c1": "7" });
  const second = await exportPage(page, testInfo.outputPath("second.html"));

  // A handout opens as it was handed out, whatever has been saved since, unless a link says otherwise.
  for (const [address, answer] of [[first, "z = 6"], [second, "z = 14"], [first + link("maximize z: x\nx <= 1"), "z = 1 "]]) {
    await page.goto("about:blank");
    await page.goto(address);
    await expect(sentence(page)).toContainText(answer);
  }
});

test("it works in a course platform's sandboxed frame, which has no storage", async ({ page, site }, testInfo) => {
  site.extra["course.html"] = testInfo.outputPath("course.html");
  writeFileSync(site.extra["course.html"], `<iframe sandbox="allow-scripts" src="ratiolab.html${LIMIT}" width="1200" height="700"></iframe>`);
  await page.goto(`${site.url}course.html`);
  const frame = page.frameLocator("iframe");
  await field(frame, "Right side of c1").fill("4");
  await expect(sentence(frame)).toContainText("z = 8");
  expect(site.requested.filter((name) => name !== "missing")).toEqual(["course.html", "ratiolab.html"]);
});

test("index.html from disk says why it cannot run, and leads to the one file with the link kept", async ({ page }) => {
  await page.goto(onDisk(DIST, "index.html") + LIMIT);
  await expect(page.locator("#loading")).toContainText("needs a web host");
  await page.getByRole("link", { name: "ratiolab.html" }).click();
  await expect(sentence(page)).toContainText("z = 6");
});

test("a file that is cut short, a host that lacks a part and a browser without WebAssembly each say so", async ({ page, site }, testInfo) => {
  const whole = readFileSync(`${DIST}/ratiolab.html`);
  writeFileSync(testInfo.outputPath("half.html"), whole.subarray(0, whole.length / 2));
  await page.goto(onDisk(testInfo.outputPath("half.html")));
  await expect(page.locator("#loading")).toContainText("cut short");

  const module = /page-\w+\.bin/.exec(readFileSync(`${DIST}/index.html`, "utf8"))[0];
  writeFileSync(testInfo.outputPath("half.bin"), readFileSync(`${DIST}/${module}`).subarray(0, 200_000));
  for (const served of ["missing", testInfo.outputPath("half.bin")]) {
    site.extra[module] = served;
    await page.goto(site.url);
    await expect(page.locator("#loading")).toContainText("could not be loaded");
  }

  await page.addInitScript(() => delete window.WebAssembly);
  await page.reload();
  await expect(page.locator("#loading")).toContainText("Safari 16.4");
});
