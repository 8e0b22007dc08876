// Makes the rows of the item editor behave like a spreadsheet. saving.js does the saving.
(() => {
  "use strict";

  const TEMPLATE_KEY = /0{16}/g;
  const CELLS = "label > input, label > select, label > textarea";
  const valueOnEntry = new WeakMap();

  const newKey = () =>
    Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) =>
      byte.toString(16).padStart(2, "0"),
    ).join("");
  const keyOf = (row) => row?.id.replace("row-", "") ?? "";
  const isSaved = (row) => Boolean(row.elements.seen?.value);
  const isEmpty = (row) => !isSaved(row) && !row.elements.name.value && !row.elements.price.value;
  const rowsOf = (element) => [...element.closest(".sheet").querySelectorAll(".rows > .row")];

  function neighbour(row, step, test = () => true) {
    const direction = step < 0 ? "previousElementSibling" : "nextElementSibling";
    let other = row[direction];
    while (other && !(other.matches(".row") && test(other))) other = other[direction];
    return other;
  }

  function focusCell(row, name) {
    const wanted = row?.elements[name];
    const cell = wanted?.offsetParent ? wanted : row?.elements.name;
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
    const last = rowsOf(sheet).at(-1);
    if (!template || (last && isEmpty(last))) return;
    const html = template.innerHTML.replace(TEMPLATE_KEY, newKey());
    sheet.querySelector(".rows").insertAdjacentHTML("beforeend", html);
    announceChange();
  }

  function duplicate(row, column) {
    const copy = newKey();
    return {
      values: { copy },
      done(leftOver) {
        const added = leftOver.find((element) => keyOf(element) === copy);
        if (!added) return;
        row.after(added);
        announceChange();
        focusCell(added, column);
      },
    };
  }

  function move(row, step) {
    return {
      values: { to: step < 0 ? "up" : "down" },
      done() {
        const other = neighbour(row, step, isSaved);
        // The other row is the one that moves, so that this one keeps the focus.
        if (other) step < 0 ? row.after(other) : row.before(other);
        else if (row.closest("[data-paged]")) saving.reload();
      },
    };
  }

  function remove(row, column) {
    focusCell(neighbour(row, 1) ?? neighbour(row, -1), column);
    row.inert = true;
    // The reply puts an "Undo" in its place, unless someone else has deleted it first.
    return { values: {}, done: () => row.remove(), failed: () => (row.inert = false) };
  }

  function act(row, action, column = "name") {
    const sheet = row.closest(".sheet");
    const button = row.querySelector(`[data-action="${action}"]`);
    const menu = row.querySelector(".menu");
    if (menu.open) menu.querySelector("summary").focus();
    menu.open = false;
    if (action !== "delete") saving.save(row);
    saving.enqueue(() => {
      if (!row.isConnected) return null;
      if (action === "delete" && !isSaved(row)) {
        const next = neighbour(row, 1);
        row.remove();
        keepAnEmptyRow(sheet);
        focusCell(next ?? rowsOf(sheet).at(-1), column);
        return null;
      }
      if (!isSaved(row)) return null;
      const { values, ...handlers } = {
        duplicate: () => duplicate(row, column),
        up: () => move(row, -1),
        down: () => move(row, 1),
        delete: () => remove(row, column),
      }[action]();
      return { address: button.formAction, body: new URLSearchParams(values), ...handlers };
    });
  }

  function undelete(strip) {
    saving.enqueue(() => {
      if (!strip.isConnected) return null;
      const body = new FormData(strip);
      body.set("before", keyOf(neighbour(strip, 1, isSaved)));
      const done = () => {
        announceChange();
        focusCell(document.getElementById(strip.id), "name");
      };
      return { address: strip.getAttribute("action"), body, done };
    });
  }

  function shortcut(event) {
    const { key, altKey, ctrlKey, metaKey } = event;
    if (altKey && !ctrlKey) return { ArrowUp: "up", ArrowDown: "down", Delete: "delete" }[key];
    return (ctrlKey || metaKey) && !altKey && key.toLowerCase() === "d" ? "duplicate" : undefined;
  }

  document.addEventListener("keydown", (event) => {
    const cell = event.target;
    const row = cell.closest(".row");
    if (!row || !cell.matches(CELLS) || event.isComposing) return;
    const action = shortcut(event);
    if (action) act(row, action, cell.name);
    else if (event.key === "Enter") {
      saving.save(row);
      const next = neighbour(row, event.shiftKey ? -1 : 1);
      if (next) focusCell(next, isEmpty(next) ? "name" : cell.name);
    } else if (cell.matches("input") && ["ArrowUp", "ArrowDown"].includes(event.key)) {
      focusCell(neighbour(row, event.key === "ArrowUp" ? -1 : 1), cell.name);
    } else if (event.key === "Escape" && !cell.matches("select")) {
      cell.value = valueOnEntry.get(cell) ?? cell.value;
    } else return;
    event.preventDefault();
  });

  document.addEventListener("focusin", (event) => valueOnEntry.set(event.target, event.target.value));

  document.addEventListener("input", (event) => {
    const cell = event.target;
    const row = cell.closest(".row");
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
    if (form.matches(".deleted")) undelete(form);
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
      focusCell(row, usual.dataset.unit ? "quantity" : row.elements.pricing.value === "per_month" ? "customers" : "price");
    },
    true,
  );
})();
