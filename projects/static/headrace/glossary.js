// Underlines the first use of each term in each card, and opens its meaning there.
//
// The terms and their spellings come from the list at the page's foot, which is all that a page
// without scripts has. Only text nodes are split, so nothing that a user typed can become markup.
(() => {
  "use strict";

  const list = document.getElementById("words");
  if (!list || !HTMLElement.prototype.showPopover) return;

  // Controls cannot nest, a stop between fields would slow typing, and rows hold users' own names.
  const LEFT_ALONE = `a, button, label, summary, legend, select, textarea, script, svg, h1, tbody,
    .plot, .field, .row, .strip, .unseen, [aria-hidden], [aria-live], [role]:not([role=group]), .words, #meaning`;
  const MARGIN = 12;
  const entries = new Map();
  for (const entry of list.querySelectorAll("[data-spelt]")) {
    for (const spelling of entry.dataset.spelt.split(";")) entries.set(spelling, entry);
  }
  const spellings = [...entries.keys()]
    .sort((a, b) => b.length - a.length)
    .map((spelling) => spelling.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  const LETTER = "[\\p{L}\\p{M}\\p{N}]";
  // Older phones cannot look behind, so the character before a term is matched with it.
  const pattern = new RegExp(`(^|(?!${LETTER}).)(${spellings.join("|")})(?!${LETTER})`, "gsu");

  const main = document.querySelector("main");
  const meaning = Object.assign(document.createElement("div"), { id: "meaning", popover: "manual" });
  const said = Object.assign(document.createElement("div"), { className: "unseen" });
  said.setAttribute("aria-live", "polite");
  main.append(meaning, said);
  let opened = null;
  let focused = null;

  // A fold has its own first use, since what it holds may be out of sight.
  const cardOf = (element) => element.closest(".card, details") ?? main;

  function wrap(node, start, spelling) {
    const word = node.splitText(start);
    word.splitText(spelling.length);
    const term = Object.assign(document.createElement("span"), { className: "term", tabIndex: 0 });
    term.setAttribute("role", "button");
    term.setAttribute("aria-expanded", "false");
    word.replaceWith(term);
    term.append(word);
  }

  function mark() {
    const used = new Map();
    function isFirst(element, spelling) {
      const card = cardOf(element);
      if (!used.has(card)) used.set(card, new Set());
      return !used.get(card).has(entries.get(spelling)) && used.get(card).add(entries.get(spelling));
    }
    for (const term of main.querySelectorAll(".term")) isFirst(term, term.textContent);
    const walker = document.createTreeWalker(main, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT, (node) => {
      if (node.nodeType === Node.TEXT_NODE) return NodeFilter.FILTER_ACCEPT;
      return node.matches(LEFT_ALONE) ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_SKIP;
    });
    const found = [];
    while (walker.nextNode()) {
      const node = walker.currentNode;
      for (const { index, 1: before, 2: spelling } of node.data.matchAll(pattern)) {
        // There, each piece of a split sentence would become a column of its own.
        if (/flex|grid/.test(getComputedStyle(node.parentElement).display)) break;
        if (isFirst(node.parentElement, spelling)) found.push([node, index + before.length, spelling]);
      }
    }
    // From the end, so that splitting a text leaves the earlier places in it as they were.
    for (const place of found.reverse()) wrap(...place);
  }

  function close() {
    if (!opened) return;
    opened.setAttribute("aria-expanded", "false");
    opened = null;
    meaning.hidePopover();
    said.textContent = "";
  }

  function toggle(term) {
    const wasOpen = term === opened;
    close();
    if (wasOpen) return;
    const [name, sentence] = [...entries.get(term.textContent).children].map((part) => part.textContent);
    meaning.replaceChildren(Object.assign(document.createElement("b"), { textContent: name }), sentence);
    said.textContent = sentence;
    opened = term;
    term.setAttribute("aria-expanded", "true");
    meaning.showPopover();
    const box = term.getBoundingClientRect();
    const furthest = document.documentElement.clientWidth - meaning.offsetWidth - MARGIN;
    const fitsBelow = box.bottom + meaning.offsetHeight + MARGIN < innerHeight;
    meaning.style.left = `${scrollX + Math.max(MARGIN, Math.min(box.left, furthest))}px`;
    meaning.style.top = `${scrollY + (fitsBelow ? box.bottom + 6 : box.top - meaning.offsetHeight - 6)}px`;
  }

  document.addEventListener("click", ({ target }) => {
    if (target.matches(".term")) toggle(target);
    else if (!meaning.contains(target)) close();
  });
  // While capturing, so that Escape closes the meaning and not also the working around it.
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && opened) {
      event.stopPropagation();
      close();
    } else if (["Enter", " "].includes(event.key) && event.target.matches(".term")) {
      event.preventDefault();
      toggle(event.target);
    }
  }, true);
  document.addEventListener("focusin", ({ target }) => {
    if (target !== opened) close();
    focused = target.matches(".term") ? { term: target, within: target.closest("[id]").id } : null;
  });
  addEventListener("resize", close);

  // A saved edit or a slider replaces parts of the page, perhaps the one that has the focus.
  const watcher = new MutationObserver((changes) => {
    if (changes.every(({ target }) => target.closest(".plot, #meaning, [aria-live], [role=status]"))) return;
    mark();
    watcher.takeRecords();
    if (opened && !opened.isConnected) close();
    if (!focused || focused.term.isConnected || document.activeElement !== document.body) return;
    const terms = document.getElementById(focused.within)?.querySelectorAll(".term") ?? [];
    [...terms].find((term) => term.textContent === focused.term.textContent)?.focus({ preventScroll: true });
  });
  mark();
  watcher.observe(main, { childList: true, subtree: true });
})();
