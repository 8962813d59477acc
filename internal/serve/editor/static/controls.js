// Turns typing into edits, and marks the controls whose text is not saved yet.
import { all, on } from "./dom.js";
import { setValue, valueOf } from "./morph.js";
import { edits, enqueue, flush } from "./queue.js";

const saveAddress = (element) => element.closest("[data-save]").dataset.save;

export function controlOf(edit) {
  const control = document.getElementById(edit.id);
  return control && saveAddress(control) === edit.url ? control : null;
}

// describeRow lets the server find a row: by its id, or else by the cells that the file had.
// A deletion or a paste is sent after the typing before it, so it expects that typing to be in the file.
export function describeRow(row, afterTyping) {
  const textOf = (cell) => (afterTyping && "unsaved" in cell.dataset ? valueOf(cell).trim() : cell.dataset.was);
  const cells = all("[data-was]", row).filter(textOf).map((cell) => [cell.dataset.column, textOf(cell)]);
  return { id: row.dataset.row, cells: Object.fromEntries(cells), seed: row.dataset.seed };
}

// rowsAround returns the ids of the nearest rows on each side, which say where a new row goes.
function rowsAround(row) {
  const ids = all("tr[data-row]", row.parentElement).map((other) => other.dataset.row);
  const at = ids.indexOf(row.dataset.row);
  return { after: ids.slice(Math.max(0, at - 20), at).reverse(), before: ids.slice(at + 1, at + 21) };
}

// editOf describes a change to a control, or to the row that it is in.
export function editOf(control, op) {
  const row = control.closest("tr[data-row]");
  return {
    id: control.id, op, url: saveAddress(control),
    label: `${control.closest("[data-save]").dataset.name}: ${control.getAttribute("aria-label")}`,
    key: control.closest("[data-key]").dataset.key, column: control.dataset.column,
    was: [control.dataset.was], text: valueOf(control),
    ...(row && { row: describeRow(row, op !== "set"), ...rowsAround(row) }),
  };
}

export function change(control, text) {
  setValue(control, text);
  control.dispatchEvent(new Event("input", { bubbles: true }));
}

on("input", "[data-was]", (event, control) => enqueue(editOf(control, "set"), { now: !control.matches("textarea") }));
on("focusout", "[data-unsaved]", flush);

document.addEventListener("iap:saved", ({ detail: { edit, stored } }) => {
  const control = controlOf(edit);
  if (control) control.dataset.was = stored;
});

function markUnsaved() {
  const unsaved = new Map([...edits.values()].map((edit) => [controlOf(edit), edit]));
  unsaved.delete(null);
  for (const control of all("[data-unsaved]")) {
    if (!unsaved.has(control)) control.removeAttribute("data-unsaved");
  }
  for (const [control, edit] of unsaved) {
    if (!control.hasAttribute("data-unsaved")) setValue(control, edit.text);
    control.dataset.unsaved = edit.problem ? "problem" : "";
  }
}

document.addEventListener("iap:queue", markUnsaved);
document.addEventListener("iap:refreshed", markUnsaved);
markUnsaved();

// These buttons apply a suggested fix, or clear an override.
on("click", "[data-sets]", (event, button) => {
  const control = document.getElementById(button.dataset.sets);
  change(control, button.dataset.text ?? "");
  control.focus();
  flush();
});

// This button selects the place of an error in a file that is open as text.
on("click", "[data-selects]", (event, button) => {
  const control = document.getElementById(button.dataset.selects);
  const { line, column, length } = button.dataset;
  const lines = control.value.split("\n");
  const from = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0) + Math.max(column - 1, 0);
  control.setSelectionRange(from, from + (Number(length) || (lines[line - 1] ?? "").length));
  control.focus();
});

// Everything saves by itself, but the habit of pressing Ctrl+S should not open the browser's own dialog.
document.addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  flush();
});
