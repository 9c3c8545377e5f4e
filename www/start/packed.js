// The page's parts as scripts/pack.js puts them into ratiolab.html, each in an element above this script.
{
  // Taken before the page draws itself.
  const original = `<!doctype html>\n${document.documentElement.outerHTML}`;
  const WORKER_START = "\nself.onmessage = ({ data }) => wasm_bindgen({ module_or_path: data }).catch(reportError);";
  /** @type {Map<string, string>} */
  const workerScripts = new Map();
  /** @type {Record<string, ArrayBuffer>} Each binary's WebAssembly, once the page's has been asked for. */
  const binaries = {};

  /** @param {string} name */
  const part = (name) => document.getElementById(name)?.textContent ?? "";
  /** @param {string} text */
  const addressOf = (text) => URL.createObjectURL(new Blob([text], { type: "text/javascript" }));

  /** @param {string} name */
  const bytesOf = (name) => {
    const letters = atob(part(name));
    const bytes = new Uint8Array(letters.length);
    for (let i = 0; i < letters.length; i++) bytes[i] = letters.charCodeAt(i);
    return bytes;
  };

  window.ratiolabSource = {
    script: (name) => addressOf(part(`${name}.js`)),

    async page(unpack) {
      const all = await unpack(new Response(bytesOf("binaries.xz")));
      let start = 0;
      for (const [binary, size] of JSON.parse(part("sizes.json"))) {
        binaries[binary] = all.slice(start, start + size);
        start += size;
      }
      return binaries.page;
    },

    advice: () => ["Ratiolab could not start. If a site shows this file, download it and open it from there; if that fails too, the file is damaged."],

    startWorker(name) {
      const binary = name === "solver" ? "page" : name;
      const script = workerScripts.get(binary) ?? addressOf(part(`${binary}.js`) + WORKER_START);
      workerScripts.set(binary, script);
      const worker = new Worker(script, { name });
      worker.postMessage(binaries[binary]);
      return worker;
    },

    singleFile: async () => original,

    keepOffline() {},
  };
}
