// Small comforts that every page shares. Each page also works without them.
(() => {
  "use strict";

  // data-when="pricing share per_kw" shows an element only for those values of that field.
  function showWhatApplies(root) {
    for (const element of root.querySelectorAll("[data-when]")) {
      const [name, ...values] = element.dataset.when.split(" ");
      element.hidden = !values.includes(element.closest("form").elements[name].value);
    }
  }

  function showLocalTimes() {
    const language = document.documentElement.lang.replace(/^en$/, "en-GB");
    const format = new Intl.DateTimeFormat(language, { dateStyle: "medium", timeStyle: "short" });
    for (const time of document.querySelectorAll("time[datetime]")) {
      time.textContent = format.format(new Date(time.dateTime));
    }
  }

  function refresh() {
    showWhatApplies(document);
    showLocalTimes();
  }

  const openPanels = () => document.querySelectorAll(".menu[open], .figure[open]");

  document.addEventListener("click", (event) => {
    for (const panel of openPanels()) if (!panel.contains(event.target)) panel.open = false;
  });
  document.addEventListener("focusin", (event) => {
    for (const menu of document.querySelectorAll(".menu[open]")) {
      if (!menu.contains(event.target)) menu.open = false;
    }
    // An opened working, or the menu of tabs, would hide whatever has the focus beneath it.
    for (const figure of document.querySelectorAll(".figure[open]")) {
      if (!figure.contains(event.target) && event.target.matches(":focus-visible")) figure.open = false;
    }
    if (!event.target.closest("#parts, .parts")) document.getElementById("parts")?.togglePopover?.(false);
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    for (const panel of openPanels()) {
      if (panel.contains(document.activeElement)) panel.querySelector("summary").focus();
      panel.open = false;
    }
  });

  // A form that is saved by its button warns before what was typed in it is left behind.
  let unsaved = Boolean(document.querySelector("[data-guarded] [data-refused]"));
  document.addEventListener("input", (event) => {
    if (event.target.closest("[data-guarded]")) unsaved = true;
  });
  document.addEventListener("submit", (event) => {
    if (event.target.matches("[data-guarded]")) unsaved = false;
  });
  document.addEventListener("click", (event) => {
    if (event.target.closest("[data-discard]")) unsaved = false;
  });
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());

  document.addEventListener("change", (event) => {
    if (event.target.form) showWhatApplies(event.target.form);
  });
  // A row of figures looks like any other field, so Enter does what it does in those.
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || !event.target.matches(".row-of-numbers")) return;
    event.preventDefault();
    event.target.form.requestSubmit();
  });
  // A browser joins pasted cells with spaces, and "100 200" would be read as one number.
  document.addEventListener("paste", (event) => {
    const input = event.target;
    const cells = event.clipboardData.getData("text").trim().split(/\t|\r?\n/);
    if (event.defaultPrevented || !input.matches("input.number") || cells.length < 2) return;
    event.preventDefault();
    input.setRangeText(cells.join("; "), input.selectionStart, input.selectionEnd, "end");
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
  document.addEventListener("headrace:updated", refresh);
  // Going back restores a form's values only after its scripts have run.
  addEventListener("pageshow", refresh);
  // It also shows the browser's old copy of a page, whose figures may have been edited since.
  addEventListener("pageshow", (event) => {
    const [visit] = performance.getEntriesByType("navigation");
    if (!event.persisted && visit?.type !== "back_forward") return;
    const holdsTyping = document.querySelector("[data-guarded], form [data-refused]");
    if (document.querySelector("[data-figure], table") && !holdsTyping) location.reload();
  });
  refresh();

  const invalid = document.querySelector('[aria-invalid="true"]');
  invalid?.closest("details")?.setAttribute("open", "");
  invalid?.focus();
})();
