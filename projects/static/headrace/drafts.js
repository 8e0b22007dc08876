// Keeps each form that is saved by its button until the server has taken it, and puts it back
// after a reload or a new sign-in. Forms that save as one types are left to saving.js.
(() => {
  "use strict";

  if (!kept.isActive) return;

  const TIMEOUT_MS = 20000;
  // Hidden fields that tell apart forms with the same address.
  const TELLING = ["part", "code", "subject"];
  const REFUSED = "[data-refused], .errors p, .notice.error";
  const settings = document.getElementById("kept-words").dataset;
  const drafts = new Map();
  let lastSent = null;

  const cookie = (name) => document.cookie.match(`(?:^|; )${name}=([^;]+)`)?.[1];
  const isVisible = (control) => control.type !== "hidden";
  const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
  const addressOf = (form) => new URL(form.getAttribute("action") ?? "", location.href).pathname;
  const isPlain = (form) =>
    form.matches('[method="post"]:not([data-autosave], :has([type="password"]))') &&
    kept.controls(form).some(isVisible);

  function nameOf(form) {
    const telling = kept.valuesOf(form, (each) => !isVisible(each) && TELLING.includes(each.name));
    return JSON.stringify([addressOf(form), kept.controls(form).find(isVisible).name, telling]);
  }

  function asServed(form) {
    const copy = form.cloneNode(true);
    copy.reset();
    return kept.valuesOf(copy, isVisible);
  }

  const changedIn = (values, served) =>
    Object.keys(served).filter((name) => values[name] && !same(values[name], served[name]));

  // With `seen`, the server can tell whose change is whose, but only from the whole form. Without
  // it, only what was typed is kept, so that the rest follows what others have saved.
  function keep(form) {
    const draft = drafts.get(form);
    const values = kept.valuesOf(form);
    const typed = [...new Set([...draft.echoed, ...changedIn(values, draft.served)])];
    if (!typed.length) return kept.drop(draft.id);
    const wanted = ({ name }) => values.seen || name === "key" || typed.includes(name);
    const record = { id: draft.id, page: draft.page, form: draft.name, typed };
    draft.isKept = kept.put({ ...record, values: kept.valuesOf(form, wanted) });
  }

  function restore(form, record) {
    const draft = Object.assign(drafts.get(form), { id: record.id });
    const changed = changedIn(record.values, draft.served);
    // It was saved, and only the reply was lost.
    if (!changed.some((name) => record.typed.includes(name))) return kept.drop(record.id);
    kept.fill(form, record.values);
    const notice = kept.notice("restored");
    notice.querySelector("button").addEventListener("click", () => {
      kept.drop(draft.id);
      kept.leave();
    });
    form.prepend(notice);
    for (const control of kept.controls(form)) {
      if (!changed.includes(control.name)) continue;
      for (let fold = control; (fold = fold.parentElement.closest("details")); ) fold.open = true;
    }
    form.dispatchEvent(new Event("input", { bubbles: true }));
    kept.controls(form)[0].dispatchEvent(new Event("change", { bubbles: true }));
  }

  // The server names the draft that it last answered, and says whether it then moved on.
  function settle() {
    const [id, outcome] = cookie("answered")?.split(".") ?? [];
    const record = kept.all().find((each) => each.id === id);
    if (id) document.cookie = "answered=; Max-Age=0; Path=/";
    if (!record) return;
    if (outcome === "moved") {
      if (!document.querySelector("main > .notice.error")) kept.drop(id);
      return;
    }
    // The reply is this page. If it shows the form as it was sent, that has yet to be saved.
    for (const [form, draft] of drafts) {
      if (draft.name !== record.form) continue;
      if (form.querySelector(REFUSED) || !changedIn(record.values, draft.served).length) {
        Object.assign(draft, { id, page: record.page, echoed: record.typed });
        return keep(form);
      }
    }
    kept.drop(id);
  }

  // A record whose form is gone, or that another tab left, can still be read and copied.
  function listOthers() {
    const records = kept.others();
    if (!records.length) return;
    const list = kept.notice("others");
    const model = list.querySelector("li");
    for (const record of records) {
      const entry = model.cloneNode(true);
      Object.assign(entry.querySelector("a"), { href: record.page, textContent: record.title });
      entry.querySelector("small").textContent = kept.excerpt(record);
      entry.querySelector("button").addEventListener("click", () => {
        kept.drop(record.id);
        entry.remove();
        if (!list.querySelector("li")) list.remove();
      });
      model.before(entry);
    }
    model.remove();
    document.querySelector("main").prepend(list);
  }

  function sayUnsent(form) {
    const draft = drafts.get(form);
    document.querySelector("[data-unsent]")?.remove();
    const notice = kept.notice(draft?.isKept ? "unsent" : "unkept");
    notice.dataset.unsent = "";
    const buttons = [...(draft ? form.querySelectorAll(":scope > .actions") : [])].at(-1);
    if (buttons) buttons.before(notice);
    else (draft ? form : document.querySelector("main")).prepend(notice);
    return notice;
  }

  function unsent() {
    kept.stay();
    sayUnsent(lastSent).scrollIntoView({ block: "nearest" });
    if (drafts.has(lastSent)) lastSent.dispatchEvent(new Event("input", { bubbles: true }));
  }

  // With no service worker to catch a failed post, as over plain HTTP, the link is tried first.
  let cleared = null;
  async function tryTheLink(form, submitter) {
    const options = { cache: "no-store", signal: AbortSignal.timeout?.(TIMEOUT_MS) };
    if (!(await fetch(settings.health, options).catch(() => null))?.ok) return unsent();
    cleared = form;
    form.requestSubmit(submitter);
    cleared = null;
  }

  // A form that only shows a working saves nothing itself. It is done with when the next one is.
  function dropEarlierSteps(form) {
    if (!form?.matches("[data-concludes]")) return;
    for (const [other, { id }] of drafts) if (other !== form) kept.drop(id);
  }

  function send(event) {
    const { target: form, submitter } = event;
    if (event.defaultPrevented || form.getAttribute("method") !== "post") return;
    lastSent = form;
    if (drafts.has(form)) keep(form);
    const { serviceWorker, onLine } = navigator;
    if (!serviceWorker?.controller && !(serviceWorker && onLine) && cleared !== form) {
      event.preventDefault();
      tryTheLink(form, submitter);
      return;
    }
    if (addressOf(form) === settings.signOut && !kept.signOut()) return event.preventDefault();
    dropEarlierSteps(form);
    // Signing in again in another tab changes the token.
    const token = form.elements.csrfmiddlewaretoken;
    if (token) token.value = cookie("csrftoken") ?? token.value;
    const tokens = { "user-token": kept.user, "draft-token": drafts.get(form)?.id };
    for (const [name, value] of Object.entries(tokens)) {
      form.elements[name]?.remove();
      if (!value) continue;
      form.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
    }
  }

  for (const form of [...document.forms].filter(isPlain)) {
    const draft = { id: kept.newId(), page: kept.page, name: nameOf(form), echoed: [] };
    drafts.set(form, { ...draft, served: asServed(form) });
    // Or on going back the browser would fill it in again, for whoever is signed in by then.
    form.setAttribute("autocomplete", "off");
  }
  for (const type of ["input", "change"]) {
    document.addEventListener(type, ({ target }) => {
      const form = target.closest("form");
      if (drafts.has(form)) keep(form);
    });
  }
  settle();
  for (const [form, { name, echoed }] of drafts) {
    const record = !echoed.length && kept.take(name);
    if (record) restore(form, record);
  }

  // On the window, so that the scripts that save in their own way have had their turn.
  addEventListener("submit", send);
  document.addEventListener("click", ({ target }) => {
    const form = target.closest("[data-discard]")?.closest("form");
    if (drafts.has(form)) kept.drop(drafts.get(form).id);
    dropEarlierSteps(form);
  });
  addEventListener("offline", () => {
    const form = document.activeElement.closest("form");
    if (drafts.get(form)?.isKept) sayUnsent(form);
  });
  addEventListener("online", () => {
    if (!lastSent) document.querySelector("[data-unsent]")?.remove();
  });
  // By then saving.js has taken its own record.
  document.addEventListener("DOMContentLoaded", listOthers);

  if (navigator.serviceWorker) {
    const here = () => location.href.split("#")[0];
    new BroadcastChannel("headrace:unsent").onmessage = ({ data: from }) => {
      if (from === here() && !document.hidden) unsent();
    };
    // Without it, pages work as before and drafts are still kept.
    navigator.serviceWorker.register(settings.worker, { scope: "/" }).catch(() => {});
  }
})();
