// Comforts for the import pages, which also work without them.
(() => {
  "use strict";

  // Pasted cells travel as a file, since the server takes far less as ordinary form data.
  document.getElementById("source")?.addEventListener("formdata", ({ formData }) => {
    const cells = formData.get("cells");
    if (!cells.trim()) return;
    formData.set("pasted", new Blob([cells]), "cells");
    formData.set("cells", "");
  });

  document.getElementById("preview")?.addEventListener("change", () => {
    document.getElementById("stale")?.removeAttribute("hidden");
  });
})();
