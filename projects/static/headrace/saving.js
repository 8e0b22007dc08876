// Saves each <form data-autosave> as it is edited, and puts the server's figures in place.
//
// Requests go one at a time and in order, and a reply never replaces an input, so typing can
// run ahead of a slow link. A request that cannot get through is kept and tried again.
window.saving = (() => {
  "use strict";

  const RETRY_MS = 4000;
  const TIMEOUT_MS = 30000;
  const NOT_TYPED = ["csrfmiddlewaretoken", "seen"];
  const status = document.getElementById("saving");
  const lastSent = new WeakMap();
  let queue = Promise.resolve();
  let waiting = 0;
  let stalled = false;
  let leaving = false;

  const forms = () => [...document.querySelectorAll("form[data-autosave]")];
  const typed = (form) =>
    JSON.stringify([...new FormData(form)].filter(([name]) => !NOT_TYPED.includes(name)));
  const isEdited = (form) => lastSent.has(form) && lastSent.get(form) !== typed(form);
  const isRefused = (form) => Boolean(form.querySelector("[data-refused]"));
  // A new row that has no name and no price holds nothing worth keeping.
  const isBlank = (form) =>
    !form.elements.seen.value &&
    ["name", "price", "by_year"].every((name) => !form.elements[name]?.value.trim());
  const isUnsaved = (form) => !isBlank(form) && (isEdited(form) || isRefused(form));

  function say(state, text = status.dataset[state]) {
    status.textContent = text;
    status.dataset.state = state;
    status.classList.toggle("trouble", !["idle", "busy", "saved"].includes(state));
  }

  function track() {
    for (const form of forms()) if (!lastSent.has(form)) lastSent.set(form, typed(form));
  }

  function pause() {
    return new Promise((resume) => {
      setTimeout(resume, RETRY_MS);
      addEventListener("online", resume, { once: true });
    });
  }

  // Read afresh each time, since signing in again changes it.
  const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";

  async function deliver(address, body) {
    body.delete("csrfmiddlewaretoken");
    for (;;) {
      let trouble = "offline";
      try {
        const response = await fetch(address + location.search, {
          method: "POST",
          body: new URLSearchParams(body),
          headers: { "X-Fragment": "1", "X-CSRFToken": csrfToken() },
          redirect: "manual",
          signal: AbortSignal.timeout?.(TIMEOUT_MS),
        });
        if (response.type === "opaqueredirect") trouble = "signedOut";
        else if (response.status < 502) return { code: response.status, text: await response.text() };
      } catch {
        // The link is down or too slow.
      }
      stalled = true;
      say(trouble);
      await pause();
    }
  }

  // Each element of a reply replaces the one with its id. The rest are handed back.
  function putInPlace(html) {
    const reply = document.createElement("template");
    reply.innerHTML = html;
    return [...reply.content.children].filter((element) => {
      const old = document.getElementById(element.id);
      if (old && !old.isEqualNode(element)) old.replaceWith(element);
      return !old;
    });
  }

  function markErrors(form) {
    const wrong = [...form.querySelectorAll(".errors [data-field]")].map((p) => p.dataset.field);
    for (const input of form.querySelectorAll("input, select, textarea")) {
      if (wrong.includes(input.name)) input.setAttribute("aria-invalid", "true");
      else input.removeAttribute("aria-invalid");
    }
    form.querySelector('.fold [aria-invalid="true"]')?.closest("details").setAttribute("open", "");
  }

  // `request` is called when its turn comes, and gives { address, body, done } or nothing.
  function enqueue(request) {
    waiting += 1;
    if (!stalled) say("busy");
    queue = queue.then(async () => {
      let refusal = null;
      try {
        const next = request();
        if (next) {
          const { code, text } = await deliver(next.address, next.body);
          stalled = false;
          if (code === 200) next.done?.(putInPlace(text));
          else {
            next.failed?.();
            refusal = code === 409 ? text : status.dataset.failed;
          }
          document.dispatchEvent(new Event("headrace:updated"));
          track();
        }
      } finally {
        waiting -= 1;
        if (refusal) say("failed", refusal);
        else if (waiting) say("busy");
        else say(forms().some((form) => isRefused(form) && !isBlank(form)) ? "refused" : "saved");
      }
    }).catch((error) => console.error(error));
    return queue;
  }

  function save(form, more = {}) {
    const forced = "overwrite" in more;
    if (isBlank(form) || !(isEdited(form) || forced)) return queue;
    return enqueue(() => {
      if (!form.isConnected || !(isEdited(form) || forced)) return null;
      lastSent.set(form, typed(form));
      const body = new FormData(form);
      for (const [name, value] of Object.entries(more)) body.set(name, value);
      form.dispatchEvent(new CustomEvent("headrace:sending", { bubbles: true, detail: body }));
      return {
        address: form.getAttribute("action"),
        body,
        done: () => markErrors(form),
        failed: () => lastSent.set(form, ""),
      };
    });
  }

  document.addEventListener("change", (event) => {
    // A new row waits until it is left, or it would be refused for the cells not yet reached.
    const form = event.target.closest("form[data-autosave]");
    if (form?.elements.seen.value || (form && isRefused(form))) save(form);
  });
  document.addEventListener("focusout", (event) => {
    const form = event.target.closest("form[data-autosave]");
    if (form && !form.contains(event.relatedTarget) && document.hasFocus()) save(form);
  });
  document.addEventListener("submit", (event) => {
    const { target: form, submitter } = event;
    if (!form.matches("[data-autosave]") || submitter?.dataset.action) return;
    event.preventDefault();
    save(form, submitter?.name === "overwrite" ? { overwrite: submitter.value } : {});
  });

  // A link waits for the saves before it, so that the next page shows them.
  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a[href]");
    if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey) return;
    if (link.matches("[data-discard]")) {
      event.preventDefault();
      lastSent.set(link.closest("form"), typed(link.closest("form")));
      link.closest("[data-refused]").removeAttribute("data-refused");
      location.reload();
      return;
    }
    forms().forEach((form) => save(form));
    if (!waiting || stalled) return;
    event.preventDefault();
    await queue;
    if (!forms().some(isUnsaved)) link.click();
  });
  addEventListener("beforeunload", (event) => {
    if (!leaving && (waiting || forms().some(isUnsaved))) event.preventDefault();
  });

  track();
  say("idle");
  return {
    enqueue,
    save,
    track,
    isUnsaved,
    reload: () => {
      leaving = true;
      location.reload();
    },
  };
})();
