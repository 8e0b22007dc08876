// The page that stands in for any other while the server cannot be reached.
(() => {
  "use strict";

  const RETRY_MS = 4000;
  const TIMEOUT_MS = 20000;
  const { health, own } = document.getElementById("offline").dataset;
  const list = document.querySelector("#kept ul");

  for (const record of kept.all()) {
    const entry = list.appendChild(document.createElement("li"));
    entry.appendChild(document.createElement("b")).textContent = record.title;
    entry.appendChild(document.createElement("p")).textContent = kept.excerpt(record);
    list.parentElement.hidden = false;
  }

  async function retry() {
    const options = { cache: "no-store", signal: AbortSignal.timeout?.(TIMEOUT_MS) };
    const reply = await fetch(health, options).catch(() => null);
    if (!reply?.ok) setTimeout(retry, RETRY_MS);
    else if (location.pathname === own) location.replace("/");
    else location.reload();
  }
  setTimeout(retry, RETRY_MS);
})();
