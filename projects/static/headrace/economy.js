// Brings the economic results up to date after each save, or says that they are behind.
(() => {
  "use strict";

  const TIMEOUT_MS = 30000;
  const regions = () => document.querySelectorAll("[data-live]");
  let latest = 0;

  async function fetchResults() {
    const reply = document.createElement("template");
    try {
      const response = await fetch(location.pathname, {
        headers: { "X-Fragment": "1" },
        // The browser must not keep this part as its copy of the whole page.
        cache: "no-store",
        signal: AbortSignal.timeout?.(TIMEOUT_MS),
      });
      if (response.ok) reply.innerHTML = await response.text();
    } catch {
      // The link is down or too slow.
    }
    return reply.content;
  }

  document.addEventListener("headrace:updated", async () => {
    const turn = ++latest;
    for (const region of regions()) region.classList.add("waiting");
    const results = await fetchResults();
    if (turn !== latest) return;
    for (const region of regions()) {
      const fresh = results.getElementById(region.id);
      if (fresh) region.replaceWith(fresh);
      else region.classList.add("behind");
    }
  });
})();
