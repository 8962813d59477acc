// Offers channels, resources, units, people and positions as one types. Any other text is accepted.
// The browser's own datalist is not used, because it takes the arrow keys that move through a table.
import { all, element, on, typeInto } from "./dom.js";

const list = document.getElementById("suggestions");
const most = 8;
let control = null;

const plain = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

function close() {
  control?.removeAttribute("aria-activedescendant");
  control?.removeAttribute("aria-controls");
  control = null;
  list.hidden = true;
}

// In a control that takes several names, only the one after the last comma is being typed.
const startOfName = (target) => ("several" in target.dataset ? target.value.match(/^(.*,\s*)?/s)[0].length : 0);

function matches(target, typed) {
  const options = [...(document.getElementById(target.dataset.offer)?.children ?? [])];
  const rank = (option) => {
    const name = plain(option.value);
    const detail = plain(option.label);
    return [name === typed || detail === typed, name.startsWith(typed), name.includes(typed), detail.includes(typed)].indexOf(true);
  };
  const ranked = options.map((option) => ({ option, rank: rank(option) })).filter((found) => found.rank >= 0);
  return ranked.sort((a, b) => a.rank - b.rank).map((found) => found.option);
}

function open(target, everything) {
  const typed = target.value.slice(startOfName(target));
  const found = everything ? matches(target, "").slice(0, 200) : matches(target, plain(typed)).slice(0, most);
  close();
  if (!found.length || (!everything && (!typed || (found.length === 1 && found[0].value === typed)))) return;
  control = target;
  control.setAttribute("aria-controls", list.id);
  list.replaceChildren(...found.map((option, i) =>
    element("li", { id: `suggestion-${i}`, role: "option" }, element("span", {}, option.value), element("small", {}, option.getAttribute("label") ?? ""))));
  list.hidden = false;
  place();
}

function place() {
  if (!control) return;
  const box = control.getBoundingClientRect();
  const fitsBelow = box.bottom + list.offsetHeight < innerHeight;
  list.style.minWidth = `${box.width}px`;
  list.style.left = `${Math.min(box.left, innerWidth - list.offsetWidth - 8)}px`;
  list.style.top = `${fitsBelow ? box.bottom + 2 : box.top - list.offsetHeight - 2}px`;
}

function choose(option) {
  const target = control;
  target.setSelectionRange(startOfName(target), target.value.length);
  typeInto(target, option.firstChild.textContent);
  close();
}

function highlight(step) {
  const options = all("li", list);
  const at = options.findIndex((option) => option.ariaSelected === "true");
  const next = options.at(at < 0 && step < 0 ? -1 : (at + step) % options.length);
  options.forEach((option) => (option.ariaSelected = String(option === next)));
  control.setAttribute("aria-activedescendant", next.id);
  next.scrollIntoView({ block: "nearest" });
}

on("input", "[data-offer]", (event, target) => event.isTrusted && open(target, false));
on("click", "[data-offer]", (event, target) => target.value || open(target, true));
on("focusout", "[data-offer]", close);
document.addEventListener("scroll", place, true);

on("mousedown", "#suggestions", (event) => {
  event.preventDefault(); // The control keeps the focus.
  const option = event.target.closest("li");
  if (option) choose(option);
});

// Nothing is chosen until an arrow key picks it, so Enter and Tab never replace what was typed.
on("keydown", "[data-offer]", (event, target) => {
  const chosen = control && list.querySelector("[aria-selected=true]");
  if (event.key === " " && event.ctrlKey) open(target, true);
  else if (!control || event.altKey) return;
  else if (event.key === "ArrowDown") highlight(1);
  else if (event.key === "ArrowUp") highlight(-1);
  else if (event.key === "Escape") close();
  else if (event.key === "Enter" && chosen) choose(chosen);
  else if (event.key === "Tab" && chosen) return choose(chosen);
  else return;
  event.preventDefault();
});
