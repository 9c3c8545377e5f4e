// A static host on this machine that serves the built page from a sub-path.
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { gzipSync } from "node:zlib";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".mjs": "text/javascript", ".wasm": "application/wasm", ".svg": "image/svg+xml", ".json": "application/json" };
const BASE = "/course/ratiolab/";
export const DIST = process.env.RATIOLAB_DIST ?? "dist";
// Any free port, unless RATIOLAB_PORT names the first of a range with one for each of Playwright's workers.
const PORT = process.env.RATIOLAB_PORT ? Number(process.env.RATIOLAB_PORT) + Number(process.env.TEST_PARALLEL_INDEX ?? 0) : 0;

/** Kept by content, as a host keeps its compressed copies. */
const copies = new Map();
export function gzipped(content) {
  const key = createHash("sha1").update(content).digest("hex");
  if (!copies.has(key)) copies.set(key, gzipSync(content, { level: 9 }));
  return copies.get(key);
}

/**
 * `site.folder` can be changed while it runs, as by a new release. `site.extra` maps further paths to files.
 * `site.headers` go with every answer. With `site.dropsHtml` it redirects as Cloudflare Pages does:
 * from index.html to the folder, and from any other page to its name without the ending. `site.gzips` compresses every answer.
 */
export async function host(folder = DIST) {
  const site = { folder, extra: {}, headers: {}, dropsHtml: false, gzips: false, isDown: false, requested: [] };
  const server = createServer(async (request, response) => {
    if (site.isDown) return request.destroy();
    const path = normalize(new URL(request.url, "http://localhost").pathname);
    if (site.dropsHtml && path.endsWith(".html")) return response.writeHead(308, { location: path.replace(/(index)?\.html$/, "") }).end();
    let name = path.startsWith(BASE) ? path.slice(BASE.length) || "index.html" : "missing";
    if (site.dropsHtml && !extname(name)) name += ".html";
    site.requested.push(name);
    const content = await readFile(site.extra[name] ?? join(site.folder, name)).catch(() => null);
    if (content && site.gzips) response.setHeader("content-encoding", "gzip");
    response.writeHead(content ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "text/plain", ...site.headers }).end(content && site.gzips ? gzipped(content) : content);
  });
  await new Promise((listening) => server.listen(PORT, "127.0.0.1", listening));
  site.url = `http://127.0.0.1:${server.address().port}${BASE}`;
  site.close = () => {
    server.closeAllConnections();
    server.close();
  };
  return site;
}

export const launchOptions = {
  executablePath: process.env.CHROMIUM,
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
};
