// xz, which makes WebAssembly a quarter smaller than the gzip that hosts offer, and its decoder for the browser.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";

export const DECODER = readFileSync(new URL("../node_modules/xz-decompress/dist/package/xz-decompress.min.js", import.meta.url), "utf8");

/**
 * @param {Buffer} bytes
 * @returns {Promise<Buffer>}
 */
export function compress(bytes) {
  // The window spans the whole input and no more, since the decoder must hold it. WebAssembly is not aligned, hence pb=0.
  const settings = process.env.TRUNK_PROFILE === "debug" ? "preset=0" : `preset=9e,dict=${bytes.length},lc=4,pb=0`;
  return new Promise((resolve, reject) => {
    const flags = ["--stdout", "--threads=1", "--check=crc32", `--lzma2=${settings}`];
    const xz = execFile("xz", flags, { encoding: "buffer", maxBuffer: Infinity }, (error, packed) => (error ? reject(error) : resolve(packed)));
    xz.stdin?.end(bytes);
  });
}
