// Says whether everything is saved. What is not stays on the screen until it is saved or discarded.
import { controlOf } from "./controls.js";
import { element } from "./dom.js";
import { refresh } from "./live.js";
import { setValue } from "./morph.js";
import { discard, edits, insist, trouble } from "./queue.js";

const status = document.getElementById("saved");
const tray = document.getElementById("unsaved");

const button = (text, onclick) => element("button", { type: "button", className: "button", onclick }, text);
const quote = (caption, text) => element("figure", {}, element("figcaption", {}, caption), element("pre", { tabIndex: 0 }, text || "(empty)"));

function giveUp(edit) {
  const control = controlOf(edit);
  discard(edit);
  if (control) setValue(control, control.dataset.was);
  control?.focus();
  refresh();
}

function entry(edit) {
  const { problem } = edit;
  const item = element("li", {}, element("p", {}, element("strong", {}, `${edit.label}. `), problem?.message ?? ""));
  const sides = element("div", { className: "sides" });
  if (problem?.conflict) sides.append(quote("In the file now", problem.theirs));
  if (edit.op === "set" || edit.op === "paste") sides.append(quote("Yours", edit.text));
  const choices = problem?.conflict
    ? [button("Keep mine", () => insist(edit)), button("Keep theirs", () => giveUp(edit))]
    : [button("Discard mine", () => giveUp(edit))];
  if (problem?.anyway) choices.unshift(button(problem.anyway, () => insist(edit)));
  sides.append(element("p", { className: "buttons" }, ...choices));
  item.append(sides);
  return item;
}

let shown = "";

function show() {
  const stuck = [...edits.values()].filter((edit) => trouble || edit.problem);
  const state = stuck.length ? "Not saved" : edits.size ? "Saving…" : "Saved";
  if (status.textContent !== state) status.textContent = state;
  status.dataset.state = state;

  // The list is rebuilt only when it changes, so that its buttons keep the focus through retries.
  const summary = JSON.stringify([trouble, stuck.map((edit) => [edit.id, edit.text, edit.problem])]);
  if (summary === shown) return;
  shown = summary;
  tray.hidden = !stuck.length;
  const reason = trouble ? `${trouble} Your text is kept in this browser, and is saved as soon as it can be.` : "";
  tray.querySelector("[role=alert]").replaceChildren(element("strong", {}, "Not saved. "), reason);
  tray.querySelector("ul").replaceChildren(...stuck.map(entry));
}

if (status) {
  document.addEventListener("iap:queue", show);
  show();
}
