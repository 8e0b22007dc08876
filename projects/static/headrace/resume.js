// Plays again the steps that saving.js wrote down and could not finish before a reload.
//
// Any of them may have reached the server with only its reply lost, so each is safe to repeat.
// What was still being typed is put back, but not sent: it may be half a number.
(() => {
  "use strict";

  const record = kept.isActive && kept.take(saving.record.form);
  if (!record) return;
  saving.record.id = record.id;

  const status = document.getElementById("saving");
  const seenNow = new Map(
    [...document.querySelectorAll(".row")].map((row) => [row.id, row.elements.seen.value]),
  );
  const notice = kept.notice("restored");
  const unplaced = [];

  function formFor(step) {
    if (step.row) return document.getElementById(step.row) ?? sheet.revive(step);
    return saving.forms().find((form) => form.getAttribute("action") === step.address);
  }

  function type(step) {
    const form = formFor(step);
    if (!form) unplaced.push(step);
    else kept.fill(form, step.values);
    form?.classList.add("restored");
    return form;
  }

  const ACTIONS = {
    type,
    save(step) {
      const form = type(step);
      if (form) saving.save(form, undefined, true);
    },
    duplicate({ key }, row) {
      if (row && !seenNow.has(`row-${key}`)) sheet.duplicate(row, "name", key);
    },
    move({ step, past }, row) {
      // With no row to pass, on the edge of a page, a second move could not be told from the first.
      if (row && past !== "") sheet.move(row, step, past);
    },
    delete({ seen }, row) {
      if (!row) return;
      if (!seen || seen === seenNow.get(row.id)) sheet.remove(row, "name");
      else notice.after(kept.notice("spared"));
    },
    undelete({ row: id, address, revision, before }, row) {
      if (row) return sheet.undelete(id);
      if (!revision) return;
      const request = { address, body: new URLSearchParams({ revision, before }) };
      const step = { action: "undelete", row: id, address, revision, before };
      saving.enqueue(() => ({ ...request, done: () => saving.reload() }), () => [step]);
    },
  };

  const [discard, save] = notice.querySelectorAll("button");
  save.hidden = false;
  save.addEventListener("click", () => saving.forms().forEach((form) => saving.save(form)));
  discard.addEventListener("click", () => {
    kept.drop(record.id);
    kept.leave();
  });
  document.querySelector(".strip").after(notice);
  for (const step of record.steps) ACTIONS[step.action](step, document.getElementById(step.row));
  // Their form is gone, but they can still be read and copied from the list of what is unsaved.
  if (unplaced.length) kept.putAside({ id: kept.newId(), steps: unplaced });
  document.dispatchEvent(new Event("headrace:updated"));

  new MutationObserver((_changes, observer) => {
    if (status.dataset.state !== "saved") return;
    observer.disconnect();
    for (const form of saving.forms()) form.classList.remove("restored");
    notice.replaceWith(unplaced.length ? "" : kept.notice("saved"));
  }).observe(status, { attributeFilter: ["data-state"] });
  saving.sayHowThingsStand();
})();
