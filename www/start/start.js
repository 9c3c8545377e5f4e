// Starts the page, or says why it cannot.
{
  const BROWSERS = "Ratiolab needs WebAssembly, and Chrome or Edge 111, Firefox 121 or Safari 16.4 at the least.";
  const isParsed = new Promise((parsed) => addEventListener("DOMContentLoaded", parsed));

  /** @param {string} address */
  const load = (address) => new Promise((loaded, failed) => {
    const script = document.createElement("script");
    script.src = address;
    script.onload = loaded;
    script.onerror = failed;
    document.head.append(script);
  });

  /** @type {Unpack} */
  const unpack = async (packed) => {
    const [response] = await Promise.all([packed, load(window.ratiolabSource.script("decoder"))]);
    if (!response.ok || !response.body) throw new Error("the page's module is missing");
    return new Response(new window["xz-decompress"].XzReadableStream(response.body)).arrayBuffer();
  };

  const start = async () => {
    const source = window.ratiolabSource;
    const [content] = await Promise.all([source.page(unpack), load(source.script("page")), isParsed]);
    await wasm_bindgen({ module_or_path: content });
  };

  const explain = async () => {
    await isParsed;
    const isRecent = "WebAssembly" in window && CSS.supports("selector(:has(a))") && CSS.supports("color: color-mix(in srgb, red, red)");
    // A file that was cut short ends before its source is set.
    const advice = window.ratiolabSource ? window.ratiolabSource.advice() : ["This file is cut short. Download it again."];
    const loading = document.getElementById("loading");
    if (loading) loading.replaceChildren(...(isRecent ? advice : [BROWSERS]));
  };

  // In the one file the source comes last, after all that it reads.
  (window.ratiolabSource ? start() : isParsed.then(start)).catch(explain);
}
