// Makes ratiolab.html: the page with every script and all its WebAssembly inside, for www/start/packed.js to unpack.
import { readFileSync } from "node:fs";
import { DECODER, compress } from "./compress.js";

const BINARIES = ["page", "studies", "reader"];
const HOSTED_PART = /<!-- hosted[^]*<!-- \/hosted -->/;

/**
 * @param {string} name
 * @param {string} text
 */
function part(name, text) {
  if (/<\/script|<!--/i.test(text)) throw new Error(`${name} would end its element early`);
  return `<script type="text/plain" id="${name}">${text}</script>\n`;
}

/**
 * Reads the build's other files from the current folder.
 * @param {string} page The text of index.html.
 */
export async function pack(page) {
  if (!HOSTED_PART.test(page)) throw new Error("index.html has no hosted part to replace");
  const icon = readFileSync("icon.svg").toString("base64");
  // Export writes its problem's link into the first of these.
  const head = `<meta name="problem" content="">\n<link rel="icon" href="data:image/svg+xml;base64,${icon}">`;
  const binaries = BINARIES.map((binary) => readFileSync(`${binary}_bg.wasm`));
  const parts = [
    ...BINARIES.map((binary) => part(`${binary}.js`, readFileSync(`${binary}.js`, "utf8").replace(/^ +/gm, ""))),
    part("decoder.js", DECODER),
    part("sizes.json", JSON.stringify(BINARIES.map((binary, i) => [binary, binaries[i].length]))),
    // The binaries share much code, so they are one stream.
    part("binaries.xz", (await compress(Buffer.concat(binaries))).toString("base64")),
  ].join("");
  const source = readFileSync(new URL("../www/start/packed.js", import.meta.url), "utf8");
  return page.replace(HOSTED_PART, () => head).replace("</body>", () => `${parts}<script>${source}</script></body>`);
}
