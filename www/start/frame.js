// Lays out index.html's frame as src/app/frame will, so that nothing moves when the page takes over.
addEventListener("DOMContentLoaded", () => {
  const panes = /** @type {HTMLElement | null} */ (document.querySelector("#frame main"));
  if (!panes) return;
  if (location.hash.slice(1).split("&").includes("embed")) panes.className = "shows-answer embedded";
  try {
    const share = Number(localStorage.getItem("ratiolab.1.divider"));
    if (share) panes.style.setProperty("--share", `${share}%`);
  } catch {
    // Blocked storage holds no width.
  }
});
