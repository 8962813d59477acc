// Makes a table work like a spreadsheet: the keys that move between cells, rows that come and go, and pasting.
import { change, describeRow, editOf } from "./controls.js";
import { all, newID, on, toast, typeInto } from "./dom.js";
import { valueOf } from "./morph.js";
import { enqueue } from "./queue.js";

const rowsOf = (grid) => all("tbody > tr[data-row]", grid);
const cellsOf = (row) => all("[data-was]", row);
const isEmpty = (row) => !row.dataset.seed && cellsOf(row).every((cell) => !valueOf(cell));
const isInFile = (row) => cellsOf(row).some((cell) => cell.dataset.was || valueOf(cell));

// A blank row exists only in the browser. It enters the file with its first text.
function blankRow(grid, kind = "row") {
  const holder = document.createElement("template");
  holder.innerHTML = grid.querySelector(`template[data-kind=${kind}]`).innerHTML.replaceAll("NEW-ROW", newID());
  const row = holder.content.querySelector("tr");
  row.toggleAttribute("data-blank", true);
  return row;
}

function endWithBlankRow(grid) {
  const last = rowsOf(grid).at(-1);
  if (!grid.querySelector("template")) all("[data-blank]", grid).filter(isEmpty).forEach((row) => row.remove());
  if (grid.querySelector("template") && (!last || !isEmpty(last))) grid.querySelector("tbody").append(blankRow(grid));
}

const prepareGrids = () => all(".grid").forEach(endWithBlankRow);
document.addEventListener("iap:refreshed", prepareGrids);
on("input", ".grid", (event, grid) => endWithBlankRow(grid));
prepareGrids();

function focusCell(row, column) {
  const cells = row ? cellsOf(row) : [];
  const cell = cells[Math.min(column, cells.length - 1)];
  cell?.focus();
  cell?.select?.();
  cell?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

// The buttons under a table act on the row that last had the focus.
on("focusin", ".grid tr[data-row] [data-was]", (event, cell) => {
  all("[data-current]").forEach((other) => other.removeAttribute("data-current"));
  cell.toggleAttribute("data-current", true);
  const grid = cell.closest(".grid");
  const heading = all("thead th", grid)[cell.parentElement.cellIndex];
  grid.querySelector(".column-help").textContent = heading.dataset.help ? heading.title : "";
});

function placeOf(cell) {
  const row = cell.closest("tr");
  const grid = cell.closest(".grid");
  const rows = rowsOf(grid);
  return { cell, row, grid, rows, index: rows.indexOf(row), column: cellsOf(row).indexOf(cell) };
}

function insert({ row, grid }, kind) {
  const blank = blankRow(grid, kind);
  row.before(blank);
  focusCell(blank, 0);
}

function move({ cell, row, rows, index }, step) {
  const others = step < 0 ? rows.slice(0, index).reverse() : rows.slice(index + 1);
  const neighbor = others.find(isInFile);
  if (neighbor && isInFile(row)) enqueue({ ...editOf(cell, step < 0 ? "up" : "down"), id: newID(), past: neighbor.dataset.row }, { now: true });
  cell.focus();
}

function remove({ cell, row, grid, rows, index, column }) {
  if (isEmpty(row)) row.remove();
  else enqueue({ ...editOf(cell, "delete"), id: newID() }, { now: true });
  endWithBlankRow(grid);
  focusCell(rows[index + 1] ?? rowsOf(grid).at(-1), column);
}

function fillDown({ cell, rows, index }) {
  const above = index > 0 && cellsOf(rows[index - 1]).find((other) => other.dataset.column === cell.dataset.column);
  if (above) change(cell, valueOf(above));
}

const commands = {
  insert: (place) => insert(place, "row"),
  heading: (place) => insert(place, "heading"),
  up: (place) => move(place, -1),
  down: (place) => move(place, 1),
  delete: remove,
};

on("click", ".grid [data-command]", (event, button) => {
  const grid = button.closest(".grid");
  const adds = ["insert", "heading"].includes(button.dataset.command);
  const cell = grid.querySelector("[data-current]") ?? (adds && cellsOf(rowsOf(grid).at(-1))[0]);
  if (cell) commands[button.dataset.command](placeOf(cell));
  else toast("Click in a row first.");
});

// As in Excel, Enter after a run of Tabs goes back to the column where the run began.
let tabsBeganAt = null;
on("pointerdown", ".grid", () => (tabsBeganAt = null));
on("focusout", ".grid", (event, grid) => grid.contains(event.relatedTarget) || (tabsBeganAt = null));

// An arrow key leaves a cell only when it has nothing left to do inside the text.
function leaves(cell, key) {
  if (cell.tagName !== "TEXTAREA") return cell.tagName !== "SELECT" || key === "ArrowLeft" || key === "ArrowRight";
  const { selectionStart: from, selectionEnd: to, value } = cell;
  if (from === 0 && to === value.length) return true;
  if (key === "ArrowLeft") return to === 0;
  if (key === "ArrowRight") return from === value.length;
  return !(key === "ArrowUp" ? value.slice(0, from) : value.slice(to)).includes("\n");
}

const arrows = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

on("keydown", ".grid [data-was]", (event, cell) => {
  if (event.defaultPrevented || event.isComposing) return;
  const place = placeOf(cell);
  const { rows, index, column } = place;
  const held = [(event.ctrlKey || event.metaKey) && "Ctrl", event.altKey && "Alt", event.shiftKey && "Shift"].filter(Boolean);
  const keys = [...held, event.key].join("+");
  if (keys === "Tab") {
    tabsBeganAt ??= column;
    // Tab goes from cell to cell, past the links and buttons of the notes between rows.
    const next = cellsOf(place.row)[column + 1] ? [place.row, column + 1] : [rows[index + 1], 0];
    if (!next[0]) return;
    if (next[0] !== place.row) tabsBeganAt = null;
    focusCell(...next);
  } else if (keys === "Enter" || keys === "Shift+Enter") {
    focusCell(rows[index + (event.shiftKey ? -1 : 1)], tabsBeganAt ?? column);
    tabsBeganAt = null;
  } else if (arrows[keys] && leaves(cell, keys)) {
    focusCell(rows[index + arrows[keys][0]], Math.max(0, column + arrows[keys][1]));
    tabsBeganAt = null;
  } else if (keys === "F2") cell.setSelectionRange?.(cell.value.length, cell.value.length);
  else if (keys === "Escape") place.grid.querySelector("[data-command]").focus();
  else if (keys === "Alt+Enter" && cell.tagName === "TEXTAREA") typeInto(cell, "\n");
  else if (keys === "Ctrl+Enter") commands.insert(place);
  else if (keys === "Alt+ArrowUp") commands.up(place);
  else if (keys === "Alt+ArrowDown") commands.down(place);
  else if (keys === "Alt+Delete") commands.delete(place);
  else if (keys === "Ctrl+d") fillDown(place);
  else return;
  event.preventDefault();
});

// Text with tabs or several lines is a range of cells. The server reads it as it reads a file.
on("paste", ".grid [data-was]", (event, cell) => {
  const text = event.clipboardData.getData("text/plain");
  if (!/[\t\n]/.test(text.replace(/\r?\n$/, ""))) {
    if (cell.tagName !== "TEXTAREA" || !text) return;
    event.preventDefault();
    return typeInto(cell, text.replace(/\r?\n$/, ""));
  }
  event.preventDefault();
  const { row, rows, index } = placeOf(cell);
  const columns = cellsOf(row).map((other) => other.dataset.column);
  enqueue({
    ...editOf(cell, "paste"), id: newID(), text,
    columns: columns.slice(columns.indexOf(cell.dataset.column)), rows: rows.slice(index).map((covered) => describeRow(covered, true)),
  }, { now: true });
});

// A field outside a table holds one line, unless Alt+Enter asks for another.
on("keydown", ".field textarea", (event, field) => {
  if (event.key !== "Enter" || event.defaultPrevented || event.isComposing) return;
  event.preventDefault();
  if (event.altKey) typeInto(field, "\n");
});
