// Saves each <form data-autosave> as it is edited, and puts the server's figures in place.
//
// Requests go one at a time and in order, and a reply never replaces an input, so typing can
// run ahead of a slow link. A request that cannot get through is kept and tried again.
// Whatever is waiting or unsaved is also written down as steps, which resume.js plays again
// after a reload.
window.saving = (() => {
  "use strict";

  const RETRY_MS = 4000;
  const TIMEOUT_MS = 30000;
  const FAILED = "failed";
  const FOCUSABLE = "a[href], button";
  const NOT_TYPED = ["csrfmiddlewaretoken", "seen"];
  const status = document.getElementById("saving");
  const elsewhere = document.getElementById("elsewhere");
  // What each form held when it was last handed over for saving, and its request if not yet sent.
  const lastSent = new WeakMap();
  const unsent = new WeakMap();
  let queue = Promise.resolve();
  let waiting = 0;
  let stalled = false;
  // For each request in the queue, a function that gives its steps.
  const pending = new Set();
  const record = { id: kept.newId(), form: "autosave" };
  let isKept = true;
  const signIn = document.getElementById("sign-in-again");

  const forms = () => [...document.querySelectorAll("form[data-autosave]:not([hidden])")];
  const revision = () => Number(document.getElementById("revision").value);
  const typed = (form) =>
    JSON.stringify([...new FormData(form)].filter(([name]) => !NOT_TYPED.includes(name)));
  const isEdited = (form) => lastSent.has(form) && lastSent.get(form) !== typed(form);
  const isRefused = (form) => Boolean(form.querySelector("[data-refused]"));
  const has = (form, name) => Boolean(form.elements[name]?.value.trim());
  const isPriced = (form) => has(form, "price") || has(form, "by_year");
  // A new row that has no name and no price holds nothing worth keeping.
  const isBlank = (form) => !has(form, "seen") && !has(form, "name") && !isPriced(form);
  const isUnsaved = (form) => !isBlank(form) && (isEdited(form) || isRefused(form));

  function say(state, text = status.dataset[state]) {
    // A screen reader repeats the text whenever it is set.
    if (status.textContent !== text) status.textContent = text;
    status.dataset.state = state;
    status.classList.toggle("trouble", !["idle", "editing", "busy", "saved"].includes(state));
    signIn.hidden = state !== "signedOut";
  }

  // `seen` is read now, since each earlier save of the form moves it on.
  const stepFor = (form, action, values = kept.valuesOf(form)) => ({
    action,
    address: form.getAttribute("action"),
    sheet: form.closest(".sheet")?.id,
    row: form.id,
    after: form.previousElementSibling?.id,
    values: { ...values, seen: [form.elements.seen.value] },
    typed: kept
      .controls(form)
      .filter((each) => each.matches('textarea, [type="text"], input:not([type])'))
      .map(({ name }) => name),
  });

  function writeDown() {
    const unsaved = forms().filter(isUnsaved);
    const steps = [...pending].flatMap((describe) => describe());
    steps.push(...unsaved.map((form) => stepFor(form, isEdited(form) ? "type" : "save")));
    if (steps.length) isKept = kept.put({ ...record, steps });
    else kept.drop(record.id);
  }

  function sayHowThingsStand() {
    writeDown();
    if (stalled) return;
    const unsaved = forms().filter(isUnsaved);
    if (waiting) say("busy");
    else if (unsaved.some((form) => lastSent.get(form) === FAILED)) say("failed");
    else if (unsaved.some(isRefused)) say("refused");
    else say(unsaved.length ? "editing" : "saved");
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
    body.set("user-token", kept.user);
    writeDown();
    for (;;) {
      let trouble = isKept ? "offline" : "unkept";
      const token = csrfToken();
      try {
        const response = await fetch(address + location.search, {
          method: "POST",
          body: new URLSearchParams(body),
          headers: { "X-Fragment": "1", "X-CSRFToken": token },
          redirect: "manual",
          signal: AbortSignal.timeout?.(TIMEOUT_MS),
        });
        if (response.type === "opaqueredirect" || response.headers.has("X-Try-Again")) {
          if (csrfToken() !== token) continue;
          trouble = "signedOut";
        } else if (response.status < 502) {
          return { code: response.status, text: await response.text() };
        }
      } catch {
        // The link is down or too slow.
      }
      stalled = true;
      say(trouble);
      await pause();
    }
  }

  function replace(old, element) {
    if (old.isEqualNode(element)) return;
    const focused = [...old.querySelectorAll(FOCUSABLE)].indexOf(document.activeElement);
    const form = old.closest("form");
    old.replaceWith(element);
    if (focused < 0) return;
    (element.querySelectorAll(FOCUSABLE)[focused] ?? form?.querySelector("label input"))?.focus();
  }

  // Each element of a reply replaces the one with its id. Forms are handed back instead, since
  // someone may be typing in the one on the page.
  function putInPlace(html) {
    const reply = document.createElement("template");
    reply.innerHTML = html;
    const before = revision();
    const [form] = reply.content.querySelectorAll("form");
    for (const element of [...reply.content.children]) {
      const old = document.getElementById(element.id);
      if (old && element !== form) replace(old, element);
    }
    // The totals then include changes that the rows on this page do not show.
    if (revision() > before + 1) elsewhere.hidden = false;
    return form;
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
  function enqueue(request, describe = () => []) {
    pending.add(describe);
    waiting += 1;
    sayHowThingsStand();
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
        pending.delete(describe);
        sayHowThingsStand();
        if (refusal) say("failed", refusal);
      }
    }).catch((error) => console.error(error));
    return queue;
  }

  // What the form holds now is sent, not what may be half typed in it when its turn comes.
  // A later save takes the place of one that is still waiting, unless that is to go `alone`.
  function save(form, overwrite, alone = false) {
    if (form.hidden || isBlank(form) || !(isEdited(form) || overwrite || alone)) return queue;
    lastSent.set(form, typed(form));
    const held = { body: new FormData(form), values: kept.valuesOf(form) };
    if (!alone) unsent.set(form, held);
    let sent = alone ? held : null;
    const request = () => {
      if (!alone) {
        sent = unsent.get(form) ?? (overwrite && held);
        unsent.delete(form);
      }
      if (!form.isConnected || !sent) return null;
      const { body } = sent;
      body.set("seen", form.elements.seen.value);
      if (overwrite) body.set("overwrite", overwrite);
      form.dispatchEvent(new CustomEvent("headrace:sending", { bubbles: true, detail: body }));
      return {
        address: form.getAttribute("action"),
        body,
        done: () => markErrors(form),
        failed: () => lastSent.set(form, FAILED),
      };
    };
    return enqueue(request, () => {
      const values = (sent ?? unsent.get(form))?.values;
      return values && form.isConnected ? [stepFor(form, "save", values)] : [];
    });
  }

  // The server holds `stored` for this form, so whatever differs from it has yet to be saved.
  function rebase(form, stored) {
    if (!unsent.has(form)) lastSent.set(form, stored ? typed(stored) : "");
    if (!form.contains(document.activeElement)) save(form);
  }

  async function reload() {
    forms().forEach((form) => save(form));
    writeDown();
    while (waiting) await queue;
    location.reload();
  }

  document.addEventListener("input", (event) => {
    const form = event.target.closest("form[data-autosave]");
    if (!form) return;
    if (isBlank(form)) {
      form.querySelector(".state").removeAttribute("data-refused");
      form.querySelector(".errors")?.remove();
      markErrors(form);
    }
    sayHowThingsStand();
  });
  document.addEventListener("change", (event) => {
    const form = event.target.closest("form[data-autosave]");
    if (!form) return;
    // A new row waits until it is complete or left, or it would be refused for the cells ahead.
    if (has(form, "seen") || (has(form, "name") && isPriced(form))) save(form);
  });
  document.addEventListener("focusout", (event) => {
    const form = event.target.closest("form[data-autosave]");
    if (event.relatedTarget?.closest(".kept")) return;
    if (form && !form.contains(event.relatedTarget) && document.hasFocus()) save(form);
  });
  document.addEventListener("submit", (event) => {
    const { target: form, submitter } = event;
    if (!form.matches("[data-autosave]") || submitter?.dataset.action) return;
    event.preventDefault();
    save(form, submitter?.name === "overwrite" ? submitter.value : undefined);
  });

  // A link waits for the saves before it, so that the next page shows them.
  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a[href]");
    if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey) return;
    if (link === signIn) {
      // What could not be written down survives only if this page stays open.
      link.search = new URLSearchParams({ next: kept.page });
      link.target = isKept ? "" : "_blank";
      if (!isKept) return;
      event.preventDefault();
      kept.leave(link.href);
      return;
    }
    if (link.matches("[data-discard], [data-reload]")) {
      event.preventDefault();
      link.closest("form")?.removeAttribute("data-autosave");
      reload();
      return;
    }
    forms().forEach((form) => save(form));
    if (!waiting || stalled) return;
    event.preventDefault();
    await queue;
    if (!forms().some(isUnsaved)) link.click();
  });
  addEventListener("beforeunload", (event) => {
    if (waiting || forms().some(isUnsaved)) event.preventDefault();
  });

  track();
  say("idle");
  return {
    ...{ enqueue, save, rebase, track, isBlank, isPriced, sayHowThingsStand, reload },
    ...{ record, forms },
  };
})();
