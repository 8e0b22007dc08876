// Makes the rows of the item editor behave like a spreadsheet. saving.js does the saving.
window.sheet = (() => {
  "use strict";

  const TEMPLATE_KEY = /0{16}/g;
  const CELLS = "label > input, label > select, label > textarea";
  const valueOnEntry = new WeakMap();
  // The ids of the rows deleted since anything was last typed, which Ctrl+Z brings back.
  let undoable = [];

  const keyOf = (row) => row?.id.replace("row-", "") ?? "";
  const isSaved = (row) => Boolean(row.elements.seen?.value);
  const isShown = (row) => !row.hidden;
  const isEmpty = saving.isBlank;
  const rowsOf = (element) => [...element.closest(".sheet").querySelectorAll(".rows > .row")];

  function neighbour(row, step, test = isShown) {
    const direction = step < 0 ? "previousElementSibling" : "nextElementSibling";
    let other = row[direction];
    while (other && !(other.matches(".row") && test(other))) other = other[direction];
    return other;
  }

  function focusCell(row, name) {
    const names = name === "price" || name === "by_year" ? ["price", "by_year"] : [name];
    const cell = [...names, "name"].map((each) => row?.elements[each]).find((c) => c?.offsetParent);
    cell?.focus();
    cell?.select?.();
  }

  function announceChange() {
    document.dispatchEvent(new Event("headrace:updated"));
    saving.track();
  }

  // There is always an empty row at the end, ready for the next item.
  function keepAnEmptyRow(sheet) {
    const template = sheet.querySelector("template");
    const last = rowsOf(sheet).filter(isShown).at(-1);
    if (!template || (last && isEmpty(last))) return;
    const html = template.innerHTML.replace(TEMPLATE_KEY, kept.newId());
    sheet.querySelector(".rows").insertAdjacentHTML("beforeend", html);
    announceChange();
  }

  const addressOf = (row, action) => row.querySelector(`[data-action="${action}"]`).formAction;

  // Only attributes are rewritten, so that what was typed is never read as markup.
  function copyOf(row, key) {
    const copy = row.cloneNode(true);
    for (const element of [copy, ...copy.querySelectorAll("*")]) {
      for (const name of ["id", "action", "formaction", "href"]) {
        const value = element.getAttribute(name);
        if (value) element.setAttribute(name, value.replace(keyOf(row), key));
      }
    }
    for (const cell of row.querySelectorAll(CELLS)) copy.elements[cell.name].value = cell.value;
    const state = copy.querySelector(".state");
    state.replaceChildren(copy.elements.seen);
    state.removeAttribute("data-refused");
    copy.elements.seen.value = "";
    return copy;
  }

  // The copy appears at once, or on a slow link the next keys would overwrite the original.
  function duplicate(row, column, key = kept.newId()) {
    if (isEmpty(row)) return;
    const copy = copyOf(row, key);
    const done = (stored) => {
      for (const part of stored?.querySelectorAll(".state, .amount, .remarks") ?? []) {
        document.getElementById(part.id).replaceWith(part);
      }
      // A move that was still on its way may have parted them.
      if (neighbour(copy, -1, isSaved) !== row) keepingFocus(() => row.after(copy));
      saving.rebase(copy, stored);
    };
    const request = () => {
      if (!row.isConnected || !isSaved(row)) return saving.rebase(copy);
      const body = new URLSearchParams({ copy: key });
      return { address: addressOf(row, "duplicate"), body, done, failed: () => copy.remove() };
    };
    row.after(copy);
    saving.enqueue(request, () => [{ action: "duplicate", row: row.id, key }]);
    announceChange();
    focusCell(copy, column);
  }

  function keepingFocus(change) {
    const focused = document.activeElement;
    change();
    focused.focus();
  }

  // `past` is the row that it passes. Naming it makes a move that is sent twice happen once.
  function move(row, step, past) {
    const done = () => {
      const other = neighbour(row, step, isSaved);
      const passed = document.getElementById(`row-${past}`);
      const ahead = step < 0 ? Node.DOCUMENT_POSITION_PRECEDING : Node.DOCUMENT_POSITION_FOLLOWING;
      if (passed && !(row.compareDocumentPosition(passed) & ahead)) return;
      if (other) keepingFocus(() => (step < 0 ? row.after(other) : row.before(other)));
      else if (row.closest("[data-paged]")) saving.reload();
      if (row.contains(document.activeElement)) row.scrollIntoView({ block: "nearest" });
    };
    const to = step < 0 ? "up" : "down";
    const request = () => {
      past ??= keyOf(neighbour(row, step, isSaved));
      const body = new URLSearchParams({ to, past });
      return { address: addressOf(row, to), body, done };
    };
    saving.enqueue(
      () => row.isConnected && isSaved(row) && request(),
      () => [{ action: "move", row: row.id, step, past }],
    );
  }

  function remove(row, column) {
    const sheet = row.closest(".sheet");
    if (isEmpty(row) && !neighbour(row, 1)) return;
    row.hidden = true;
    keepAnEmptyRow(sheet);
    focusCell(neighbour(row, 1) ?? neighbour(row, -1), column);
    undoable.push(row.id);
    const request = () => {
      if (!isSaved(row)) return row.remove();
      return {
        address: addressOf(row, "delete"),
        body: new URLSearchParams(),
        // An "Undo" takes its place, unless someone else has deleted it first.
        done: (strip) => (strip ? row.replaceWith(strip) : row.remove()),
        failed: () => (row.hidden = false),
      };
    };
    saving.enqueue(request, () => [{ action: "delete", row: row.id, seen: row.elements.seen.value }]);
  }

  function undelete(id) {
    const cell = document.activeElement;
    const value = cell.value;
    const request = () => {
      const strip = document.getElementById(id);
      if (!strip?.matches(".deleted")) return null;
      const body = new FormData(strip);
      body.set("before", keyOf(neighbour(strip, 1, isSaved)));
      const done = (row) => {
        const hasMovedOn = document.activeElement !== cell || cell.value !== value;
        strip.replaceWith(row);
        announceChange();
        if (!hasMovedOn) focusCell(row, cell.name);
      };
      return { address: strip.getAttribute("action"), body, done };
    };
    saving.enqueue(request, () => {
      const strip = document.getElementById(id);
      const revision = strip?.elements.revision?.value;
      const before = strip && keyOf(neighbour(strip, 1, isSaved));
      const address = strip?.getAttribute("action");
      return [{ action: "undelete", row: id, address, revision, before }];
    });
  }

  // A row that was typed before a reload, and that the server does not have.
  function revive({ sheet: list, row: id, after }) {
    const rows = document.getElementById(list)?.querySelector(".rows");
    const last = rows && rowsOf(rows).at(-1);
    if (!last) return null;
    const row = copyOf(last, id.replace("row-", ""));
    for (const part of row.querySelectorAll(".amount, .remarks")) part.replaceChildren();
    const above = after && document.getElementById(after);
    if (!after) rows.prepend(row);
    else if (above) above.after(row);
    else last.before(row);
    announceChange();
    return row;
  }

  function act(row, action, column = "name") {
    const menu = row.querySelector(".menu");
    if (menu.open) menu.querySelector("summary").focus();
    menu.open = false;
    // Before a delete too, so that "Undo" brings back what was last typed.
    saving.save(row);
    if (action === "duplicate") duplicate(row, column);
    else if (action === "delete") remove(row, column);
    else move(row, action === "up" ? -1 : 1);
  }

  // With AltGr, which types letters on many keyboards, both Ctrl and Alt are reported.
  const isCommand = (event, letter) =>
    (event.ctrlKey || event.metaKey) &&
    !event.altKey &&
    !event.shiftKey &&
    (/^[a-z]$/i.test(event.key)
      ? event.key.toUpperCase() === letter
      : event.code === `Key${letter}`);

  function shortcut(event) {
    if (isCommand(event, "D")) return "duplicate";
    if (!event.altKey || event.ctrlKey) return undefined;
    if (event.key === "Delete") return "delete";
    // In a list of choices, Alt with an arrow is how the keyboard opens it.
    if (event.target.matches("select")) return undefined;
    return { ArrowUp: "up", ArrowDown: "down" }[event.key];
  }

  function enter(row, cell, step) {
    if (step > 0 && cell.name === "name" && !isEmpty(row) && !saving.isPriced(row)) {
      focusCell(row, "price");
      return;
    }
    saving.save(row);
    const next = neighbour(row, step);
    if (next) focusCell(next, isEmpty(next) ? "name" : cell.name);
  }

  // Left alone, the browser's undo reaches back into cells that were saved long ago.
  document.addEventListener("keydown", (event) => {
    if (!isCommand(event, "Z") || !undoable.length) return;
    event.preventDefault();
    undelete(undoable.pop());
  });
  document.addEventListener("beforeinput", (event) => {
    const isHistory = event.inputType.startsWith("history");
    if (isHistory && event.target !== document.activeElement) event.preventDefault();
  });

  document.addEventListener("keydown", (event) => {
    const cell = event.target;
    const row = cell.closest(".row");
    if (!row || !cell.matches(CELLS) || event.isComposing) return;
    const action = shortcut(event);
    if (action) {
      // A key held a moment too long must not delete or copy a run of rows.
      if (!event.repeat || action === "up" || action === "down") act(row, action, cell.name);
    } else if (event.key === "Enter") {
      enter(row, cell, event.shiftKey ? -1 : 1);
    } else if (cell.matches("input") && ["ArrowUp", "ArrowDown"].includes(event.key)) {
      focusCell(neighbour(row, event.key === "ArrowUp" ? -1 : 1), cell.name);
    } else if (event.key === "Escape" && !cell.matches("select")) {
      cell.value = valueOnEntry.get(cell) ?? cell.value;
      saving.sayHowThingsStand();
    } else return;
    event.preventDefault();
  });

  document.addEventListener("focusin", ({ target }) => valueOnEntry.set(target, target.value));

  // Several figures pasted as a yearly price are a figure for each year.
  document.addEventListener(
    "paste",
    (event) => {
      const { price, pricing, by_year: byYear } = event.target.closest(".row")?.elements ?? {};
      const text = event.clipboardData.getData("text");
      if (event.target !== price || !byYear || !/[\t\n]/.test(text.trim())) return;
      event.preventDefault();
      pricing.value = "by_year";
      byYear.value = text;
      announceChange();
      byYear.focus();
      byYear.dispatchEvent(new Event("input", { bubbles: true }));
    },
    true,
  );

  // Several rows pasted as a name are a cost sheet, on a page that can import one.
  document.addEventListener("paste", async (event) => {
    const source = document.getElementById("source");
    const text = event.clipboardData.getData("text");
    if (!source || !event.target.matches('.row [name="name"]') || !/\n/.test(text.trim())) return;
    event.preventDefault();
    source.elements.cells.value = text;
    const list = event.target.closest(".sheet").id.replace("sheet-", "");
    source.action = `${new URL(source.action).pathname}?list=${list}`;
    saving.save(event.target.form);
    await saving.enqueue(() => null);
    source.submit();
  });

  document.addEventListener("input", (event) => {
    const cell = event.target;
    const row = cell.closest(".row");
    undoable = [];
    if (!row) return;
    const { pricing, price } = row.elements;
    if (cell === price && price.value.includes("%") && pricing.value !== "share") {
      pricing.value = "share";
      announceChange();
    }
    if (cell === pricing && pricing.value !== "share") price.value = price.value.replace("%", "");
    keepAnEmptyRow(row.closest(".sheet"));
  });

  // A new row is stored where it stands, even if rows below it were saved first.
  document.addEventListener("headrace:sending", ({ target: form, detail: body }) => {
    if (form.matches(".row")) body.set("before", keyOf(neighbour(form, 1, isSaved)));
  });

  document.addEventListener("submit", (event) => {
    const { target: form, submitter } = event;
    if (form.matches(".deleted")) undelete(form.id);
    else if (submitter?.dataset.action) act(form, submitter.dataset.action);
    else return;
    event.preventDefault();
  });

  // On the way down, so that saving.js does not treat a checklist entry as a link.
  document.addEventListener(
    "click",
    (event) => {
      const usual = event.target.closest(".usual a");
      const sheet = usual?.closest(".sheet");
      if (!sheet?.querySelector("template")) return;
      event.preventDefault();
      const row = rowsOf(sheet).at(-1);
      for (const [name, value] of Object.entries(usual.dataset)) {
        if (row.elements[name]) row.elements[name].value = value;
      }
      keepAnEmptyRow(sheet);
      announceChange();
      saving.sayHowThingsStand();
      const first = row.elements.pricing.value === "per_month" ? "customers" : "price";
      focusCell(row, usual.dataset.unit ? "quantity" : first);
    },
    true,
  );

  return { revive, duplicate, move, remove, undelete };
})();
