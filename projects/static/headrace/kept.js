// Keeps what has been typed but not saved, in this browser, for the user who typed it.
//
// A record is { page, title, form, time, ... }. drafts.js keeps plain forms in them, and
// saving.js the forms that save as one types. docs/weak-link.md has the rules.
window.kept = (() => {
  "use strict";

  const PREFIX = "headrace:kept:";
  const LAST_USER = "headrace:user";
  const MOST_DAYS = 30;
  const MOST_RECORDS = 50;
  const MOST_CHARACTERS = 500000;
  const SECRET = /password|token/;
  const words = document.getElementById("kept-words");
  const page = location.pathname + location.search;
  // The records that this page holds, by id.
  const own = new Map();
  let leaving = false;

  // Storage may be switched off or full.
  function attempt(action, otherwise = null) {
    try {
      return action();
    } catch {
      return otherwise;
    }
  }

  const lastUser = () => attempt(() => localStorage.getItem(LAST_USER));
  // The page that says the connection is down was made for nobody in particular.
  const user = words?.dataset.user ?? (document.getElementById("offline") && lastUser());
  const keyOf = (id) => `${PREFIX}${user}:${id}`;
  const storedKeys = (start) =>
    attempt(() => Object.keys(localStorage), []).filter((key) => key.startsWith(start));
  const read = (key) => attempt(() => JSON.parse(localStorage.getItem(key)));
  const newId = () =>
    Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) =>
      byte.toString(16).padStart(2, "0"),
    ).join("");

  // This user's records, the newest first.
  const all = () =>
    storedKeys(keyOf(""))
      .map(read)
      .filter(Boolean)
      .sort((a, b) => b.time - a.time);
  const others = () => all().filter(({ id }) => !own.has(id));

  function drop(id) {
    own.delete(id);
    attempt(() => localStorage.removeItem(keyOf(id)));
  }

  function title() {
    const tabs = document.querySelectorAll('.tabs [aria-current], .subtabs [aria-current]');
    const parts = [document.querySelector("h1"), ...tabs];
    return parts.map((part) => part?.firstChild?.textContent.trim()).join(" · ");
  }

  // Says whether it is kept. A record that cannot be must not leave an older one in its place.
  function put(record) {
    if (leaving || !user) return false;
    const whole = { page, title: title(), ...record, time: Date.now() };
    const text = JSON.stringify(whole);
    const store = () => {
      localStorage.setItem(keyOf(record.id), text);
      return true;
    };
    if (text.length > MOST_CHARACTERS || !attempt(store)) {
      drop(record.id);
      return false;
    }
    own.set(record.id, whole);
    attempt(() => sessionStorage.setItem(PREFIX + record.form, record.id));
    return true;
  }

  function putAside(record) {
    put(record);
    own.delete(record.id);
  }

  // This tab's record of that form before any other's. It gets a new id, so that two tabs never
  // write over each other.
  function take(form) {
    const found = others().filter((record) => record.page === page && record.form === form);
    const id = attempt(() => sessionStorage.getItem(PREFIX + form));
    const record = found.find((each) => each.id === id) ?? found[0];
    if (!record) return null;
    const taken = { ...record, id: newId() };
    drop(record.id);
    put(taken);
    return taken;
  }

  function prune() {
    const oldest = Date.now() - MOST_DAYS * 24 * 60 * 60 * 1000;
    for (const key of storedKeys(PREFIX)) {
      if (!(read(key)?.time > oldest)) localStorage.removeItem(key);
    }
    for (const { id } of all().slice(MOST_RECORDS)) drop(id);
  }

  // Forms. Their values are { name: [texts] }.

  const controls = (form) =>
    [...form.querySelectorAll("input, select, textarea")].filter(
      ({ name, type }) => name && type !== "file" && !SECRET.test(`${type} ${name}`),
    );
  const isTick = ({ type }) => type === "checkbox" || type === "radio";

  function valuesOf(form, wanted = () => true) {
    const values = {};
    for (const control of controls(form).filter(wanted)) {
      const texts = (values[control.name] ??= []);
      if (control.multiple) texts.push(...[...control.selectedOptions].map(({ value }) => value));
      else if (!isTick(control) || control.checked) texts.push(control.value);
    }
    return values;
  }

  function fill(form, values) {
    const left = structuredClone(values);
    for (const control of controls(form)) {
      const texts = left[control.name];
      if (!texts) continue;
      if (isTick(control)) control.checked = texts.includes(control.value);
      else if (!control.multiple) control.value = texts.shift() ?? control.value;
      else for (const option of control.options) option.selected = texts.includes(option.value);
    }
  }

  // Notices, and leaving.

  const notice = (name) => words.content.querySelector(`[data-kept="${name}"]`).cloneNode(true);

  // What was typed, to be read or copied.
  function excerpt(record) {
    const texts = (record.steps ?? [record]).map(({ typed = [], values }) =>
      typed.flatMap((name) => values[name] ?? []).filter(Boolean).join(", "),
    );
    return [...new Set(texts)].filter(Boolean).join(" · ");
  }

  // Without a warning, and without keeping anything more.
  function leave(address = page) {
    leaving = true;
    location.replace(address);
  }

  // What the browser shows from its memory, or in another tab, may be the last user's page.
  const [visit] = performance.getEntriesByType("navigation");
  const isOld = visit?.type === "back_forward";
  const mayBeAnothers = () =>
    Boolean(words) && attempt(() => localStorage.getItem(LAST_USER) !== user);
  function remember(who) {
    attempt(() => (who ? localStorage.setItem(LAST_USER, who) : localStorage.removeItem(LAST_USER)));
  }

  if (isOld && mayBeAnothers()) leave();
  else if (words) remember(user);
  else if (!isOld && document.querySelector('[name="password"], [data-signed-out]')) remember(null);
  addEventListener("pageshow", (event) => event.persisted && mayBeAnothers() && leave());
  addEventListener("storage", ({ key, newValue }) => {
    if (words && key === LAST_USER && ![null, user].includes(newValue)) leave();
    // Another tab has taken this one's record, which is still being typed here.
    for (const [id, record] of own) if (key === keyOf(id) && !newValue) put(record);
  });
  addEventListener("beforeunload", (event) => leaving && event.stopImmediatePropagation(), true);

  // Says whether to go ahead.
  function signOut() {
    if (all().length && !confirm(words.dataset.signingOut)) return false;
    leaving = true;
    remember("nobody");
    for (const { id } of all()) drop(id);
    return true;
  }

  function stay() {
    leaving = false;
    if (lastUser() === "nobody") remember(user);
  }

  attempt(prune);
  const isActive = Boolean(words) && !leaving;
  return {
    ...{ isActive, page, newId, all, others, put, putAside, take, drop },
    ...{ controls, valuesOf, fill, notice, excerpt, leave, signOut, stay, user },
  };
})();
