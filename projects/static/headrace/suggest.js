// Suggests from the project's price list as a capital item's name is typed.
(() => {
  "use strict";

  const MOST = 6;
  const list = document.getElementById("suggestions");
  const fold = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase().trim();
  let known = [];
  let asked = !list.dataset.source;
  let cell = null;
  let matches = [];
  let active = -1;

  function close() {
    list.hidden = true;
    cell?.setAttribute("aria-expanded", "false");
    cell?.removeAttribute("aria-activedescendant");
    cell = null;
  }

  function option(entry, place) {
    const item = Object.assign(document.createElement("li"), { id: `suggestion-${place}` });
    item.setAttribute("role", "option");
    item.append(entry.name, Object.assign(document.createElement("small"), { textContent: entry.about }));
    return item;
  }

  function open(input) {
    const typed = fold(input.value);
    const words = typed.split(/\s+/);
    const begins = (entry) => entry.folded.startsWith(typed);
    matches = known
      .filter((entry) => words.every((word) => entry.folded.includes(word)))
      .sort((one, other) => begins(other) - begins(one))
      .slice(0, MOST);
    if (typed.length < 2 || !matches.length) return;
    [cell, active] = [input, -1];
    const box = cell.getBoundingClientRect();
    list.replaceChildren(...matches.map(option));
    Object.assign(list.style, { left: `${box.left + scrollX}px`, top: `${box.bottom + scrollY}px` });
    list.hidden = false;
    cell.setAttribute("role", "combobox");
    cell.setAttribute("aria-controls", list.id);
    cell.setAttribute("aria-expanded", "true");
  }

  function highlight(step) {
    active = Math.max(0, Math.min(matches.length - 1, active + step));
    [...list.children].forEach((item, place) => item.setAttribute("aria-selected", place === active));
    cell.setAttribute("aria-activedescendant", list.children[active].id);
  }

  // A price for each bag says nothing about a quantity in tonnes, so another unit gets no price.
  function choose(entry) {
    const { name, pricing, quantity, unit, price } = cell.form.elements;
    const sameUnit = ["", fold(entry.unit)].includes(fold(unit.value));
    const fills = pricing.value === "amount" && !price.value.trim() && sameUnit;
    name.value = entry.name;
    if (fills) {
      [unit.value, price.value] = [entry.unit, entry.price];
      if (entry.unit) quantity.value ||= "1";
    }
    name.dispatchEvent(new Event("input", { bubbles: true }));
    close();
    if (!fills) return;
    quantity.focus();
    quantity.select();
  }

  // The list is fetched when a name is first typed. If that fails, the next key tries again.
  async function fetchFor(input) {
    asked = true;
    try {
      const { prices } = await (await fetch(list.dataset.source)).json();
      known = prices.map((entry) => ({ ...entry, folded: fold(entry.name) }));
      if (document.activeElement === input) open(input);
    } catch {
      asked = false;
    }
  }

  document.addEventListener("input", ({ target }) => {
    close();
    if (!target.matches('.sheet.capital input[name="name"]')) return;
    if (asked) open(target);
    else fetchFor(target);
  });
  document.addEventListener("focusout", close);
  // On the way down, since the sheet has its own uses for these keys.
  document.addEventListener(
    "keydown",
    (event) => {
      if (event.target !== cell || event.altKey || event.isComposing) return;
      if (event.key === "ArrowDown") highlight(1);
      else if (event.key === "ArrowUp" && active >= 0) highlight(-1);
      else if (event.key === "Enter" && active >= 0) choose(matches[active]);
      else if (event.key === "Escape") close();
      else return;
      event.preventDefault();
      event.stopPropagation();
    },
    true,
  );
  // The cell keeps the focus, or the row would be saved with half a name.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", ({ target }) => {
    const item = target.closest("li");
    if (item) choose(matches[[...list.children].indexOf(item)]);
  });
})();
