// The page's parts as a host serves them, each a file.
window.ratiolabSource = {
  script: (name) => `./${name}-RELEASE_ID.js`,

  page(unpack) {
    if (location.protocol === "file:") throw new Error("browsers load no WebAssembly from disk");
    return unpack(fetch("./page-RELEASE_ID_xz.bin"));
  },

  advice() {
    if (location.protocol !== "file:") return ["Ratiolab could not be loaded. Check the connection and reload the page."];
    const link = document.createElement("a");
    link.href = `ratiolab.html${location.hash}`;
    link.textContent = "ratiolab.html";
    return ["This file needs a web host. From disk, open ", link, ", which is built beside it and holds everything."];
  },

  startWorker(name, pageModule) {
    const worker = new Worker("./loader-RELEASE_ID.js", { name });
    if (name === "solver") worker.postMessage(pageModule);
    return worker;
  },

  async singleFile() {
    const response = await fetch("./ratiolab.html", { cache: "no-cache" });
    return response.text();
  },

  keepOffline(onRelease) {
    const workers = navigator.serviceWorker;
    if (workers.controller) workers.addEventListener("controllerchange", onRelease);
    // Without the offline copy the page works all the same.
    workers.register("./offline.js").catch(() => {});
  },
};
