// The Copy button beside a new link.
(() => {
  "use strict";

  async function copy(field) {
    field.focus();
    field.setSelectionRange(0, field.value.length);
    try {
      await navigator.clipboard.writeText(field.value);
      return true;
    } catch {
      // Over plain HTTP, as on an office network, browsers offer only this older way.
      return document.execCommand("copy");
    }
  }

  document.addEventListener("click", async (event) => {
    const button = event.target.closest("[data-copy]");
    if (!button) return;
    const { copy: id, done, failed } = button.dataset;
    const copied = await copy(document.getElementById(id));
    document.getElementById(`${id}-status`).textContent = copied ? done : failed;
  });
})();
