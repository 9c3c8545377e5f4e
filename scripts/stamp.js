// Gives a build its release id. Scripts and WebAssembly get it in their names, so that a cached worker
// never meets a newer page; the service worker gets the file list. Then all is packed into one file.
import { createHash } from "node:crypto";
import { readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { DECODER, compress } from "./compress.js";
import { pack } from "./pack.js";

process.chdir(process.env.TRUNK_STAGING_DIR ?? "dist");

writeFileSync("decoder.js", DECODER);

const hash = createHash("sha256");
for (const name of readdirSync(".").sort()) hash.update(readFileSync(name));
const release = hash.digest("hex").slice(0, 12);
const [singleFile, packedPage] = await Promise.all([
  pack(readFileSync("index.html", "utf8").replaceAll("RELEASE_ID", release)),
  compress(readFileSync("page_bg.wasm")),
]);

// The first answer waits for this module alone. Some hosts serve no file with an ending that they do not know, such as .xz.
writeFileSync("page_xz.bin", packedPage);
rmSync("page_bg.wasm");

for (const name of readdirSync(".").filter((name) => /^(page|studies|reader|loader|decoder)[._]/.test(name))) {
  renameSync(name, name.replace(/^[a-z]+/, `$&-${release}`));
}

const files = readdirSync(".").filter((name) => name !== "offline.js");
for (const name of ["index.html", "offline.js", `loader-${release}.js`]) {
  const text = readFileSync(name, "utf8");
  writeFileSync(name, text.replaceAll("RELEASE_ID", release).replace('["RELEASE_FILES"]', JSON.stringify(files)));
}

// Written last, so that it stays out of the offline copy.
writeFileSync("ratiolab.html", singleFile);

// An offline copy would answer the reload after an edit with the page before it. This worker replaces any that keeps one.
if (process.env.RATIOLAB_SERVED) writeFileSync("offline.js", "skipWaiting();\n");
