"use strict";
// The scripts in this folder are joined into one, in the order of their names.

const all = (selector, within = document) => [...within.querySelectorAll(selector)];

function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

// fixColumns gives every table fixed column widths, so that they match from sheet to sheet and no table
// is wider than its block. Each step reads all the tables and then changes them, as layout is slow.
function fixColumns(tables) {
  tables.forEach(prepareColumns);
  const tooWide = (table) => table.offsetWidth > roomFor(table) + 1;
  tables.filter(tooWide).forEach((table) => table.classList.add("tight"));
  const squeezed = new Set(tables.filter(tooWide));
  const widths = tables.map((table) => {
    const natural = all("col", table).map((col) => col.getBoundingClientRect().width);
    return squeezed.has(table) ? narrowWidest(natural, roomFor(table)) : natural;
  });
  tables.forEach((table, t) => {
    const total = widths[t].reduce((a, b) => a + b, 0);
    all("col", table).forEach((col, i) => (col.style.width = `${(100 * widths[t][i]) / total}%`));
    table.classList.add("fixed");
    table.classList.toggle("squeezed", squeezed.has(table));
  });
}

function prepareColumns(table) {
  if (!table.querySelector("col") && table.rows.length > 0) {
    const group = document.createElement("colgroup");
    group.append(...Array.from(table.rows[0].cells, () => document.createElement("col")));
    table.prepend(group);
  }
  for (const cell of table.querySelectorAll("td, th")) {
    if (/[^\s-]{28}/.test(cell.textContent)) cell.classList.add("long-word");
  }
}

function roomFor(table) {
  const style = getComputedStyle(table.parentElement);
  return table.parentElement.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight);
}

// narrowWidest takes the excess from the widest columns alone, so that short words such as a frequency stay whole.
function narrowWidest(widths, room) {
  let left = widths.length;
  for (const width of [...widths].sort((a, b) => a - b)) {
    if (width * left > room) break;
    room -= width;
    left--;
  }
  return widths.map((width) => Math.min(width, room / Math.max(left, 1)));
}
