// The sliders ask the server for the headline figures as they move.
(() => {
  "use strict";

  const PAUSE_MS = 60;
  const [form, trial, failed, said] = ["explore", "trial", "trial-failed", "trial-said"].map((id) =>
    document.getElementById(id),
  );
  let latest = 0;
  let timer;

  async function fetched(query) {
    try {
      // A redirect leads to the sign-in page, which is no answer.
      const options = { headers: { "X-Fragment": "1" }, cache: "no-store", redirect: "error" };
      const reply = await fetch(query, options);
      return reply.ok ? await reply.text() : null;
    } catch {
      return null;
    }
  }

  async function redraw(turn) {
    const query = `?${new URLSearchParams(new FormData(form))}`;
    const html = await fetched(query);
    if (turn !== latest) return;
    failed.hidden = html !== null;
    if (html === null) return;
    trial.innerHTML = html;
    trial.removeAttribute("aria-busy");
    said.textContent = trial.querySelector(".tried p").textContent;
    history.replaceState(null, "", query);
  }

  form.addEventListener("input", ({ target }) => {
    const shown = (target.valueAsNumber > 0 ? "+" : "") + target.value.replace("-", "−");
    form.querySelector(`[data-shown="${target.name}"]`).textContent = shown;
    trial.setAttribute("aria-busy", "true");
    clearTimeout(timer);
    timer = setTimeout(redraw, PAUSE_MS, ++latest);
  });
})();
