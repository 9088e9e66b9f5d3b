// Keeps large tables readable. The page includes it after reduction.js.

// The largest type at which the tables fit. The columns then stay put while the reader clicks.
function fitTables() {
  const [main, current] = [one("main"), committee];
  const holders = all(".utilities, .source:has(table)");
  const fit = (size) => {
    main.style.setProperty("--size", `${size}rem`);
    const narrow = holders.every((x) => x.scrollWidth <= x.clientWidth);
    return narrow && (size <= 0.85 || holders.every((x) => x.scrollHeight <= x.clientHeight));
  };
  main.style.gridTemplateColumns = "";
  main.className = "";
  show(data.optimum);
  const named = all("th [data-item]").some((x) => x.textContent.length > 6);
  if (named && !fit(0.92)) main.className = "turned";
  [1.3, 1.15, 1, 0.92, 0.85, 0.78, 0.72].find(fit);
  main.style.gridTemplateColumns = `${one(".left").offsetWidth}px minmax(0, 1fr)`;
  show(current);
}

// In a table that is too wide, the utilities scroll and the scoring stays in view.
function pinScoringColumns() {
  const holder = one(".utilities");
  holder.classList.remove("pinned");
  const end = one(".utilities table").getBoundingClientRect().right;
  const boxes = all(".scoring").map((cell) => [cell, cell.getBoundingClientRect()]);
  for (const [cell, box] of boxes) cell.style.right = `${end - box.right}px`;
  const fewEnough = end - boxes[0][1].left < holder.clientWidth / 2;
  holder.classList.toggle("pinned", fewEnough && holder.scrollWidth > holder.clientWidth);
}

// Scrolls the table, and never the page, until what is lit is clear of the fixed headings.
function revealLit() {
  const holder = one(".utilities");
  const box = (selector) => holder.querySelector(selector)?.getBoundingClientRect();
  const [row, column] = [box("tr.lit"), box("th.lit")];
  if (row) {
    const last = all("tr.lit", holder).at(-1).getBoundingClientRect();
    const below = last.bottom + 2 - holder.getBoundingClientRect().bottom;
    holder.scrollTop += Math.min(row.top - box("thead").bottom, Math.max(0, below));
  }
  if (column) {
    const beyond = column.right - box(holder.matches(".pinned") ? ".first" : ".earns").left;
    holder.scrollLeft += Math.min(column.left - box(".agent").right, Math.max(0, beyond));
  }
}
