// Moves T-cards: by dragging, by clicking a card and then a column, or with the keyboard.
import { run } from "./actions.js";
import { all, on, toast } from "./dom.js";

const columns = () => all(".rack .column");
const cardsOf = (column) => all(".card", column).filter((card) => card.checkVisibility());
const columnOf = (element) => element?.closest(".column");

// held is the card that is picked up, with the column and the card before which it would land.
let held = null;

function mark() {
  all(".held, .target, .lands-before").forEach((element) => element.classList.remove("held", "target", "lands-before"));
  if (!held) return;
  held.card.classList.add("held");
  held.column.classList.add("target");
  held.before?.classList.add("lands-before");
}

function aim(card, column, before) {
  held = { card, column, before };
  mark();
}

function letGo() {
  held = null;
  mark();
}

async function drop() {
  const { card, column, before } = held;
  letGo();
  if (before === card) return;
  const body = new URLSearchParams({
    resource: card.dataset.name, from: columnOf(card).dataset.stem, to: column.dataset.stem,
    unit: column.dataset.unit, before: before?.dataset.name ?? "",
  });
  const columnID = column.id;
  const name = card.dataset.name;
  await run(document.querySelector(".rack").dataset.move, body);
  all(".card", document.getElementById(columnID) ?? document).find((other) => other.dataset.name === name)?.focus();
}

// cardBelow returns the card that a card dropped at this height would land before.
function cardBelow(column, y) {
  return cardsOf(column).find((card) => {
    const box = card.getBoundingClientRect();
    return y < box.top + box.height / 2;
  });
}

on("dragstart", ".card", (event, card) => {
  event.dataTransfer.setData("text/plain", card.dataset.name);
  aim(card, columnOf(card), card);
});
on("dragover", ".column", (event, column) => {
  if (!held) return;
  event.preventDefault();
  aim(held.card, column, cardBelow(column, event.clientY));
});
on("drop", ".column", (event) => {
  if (!held) return;
  event.preventDefault();
  drop();
});
on("dragend", ".card", letGo);

function pickUp(card) {
  aim(card, columnOf(card), card);
  toast(`${card.dataset.name} is picked up. Click a column, or use the arrow keys and then Enter. Escape puts it back.`);
}

on("click", ".column", (event, column) => {
  const card = event.target.closest(".card");
  if (event.target.closest("a")) return;
  if (!held) return card && pickUp(card);
  if (card === held.card) return letGo();
  aim(held.card, column, cardBelow(column, event.clientY));
  drop();
});

const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function steer([across, down]) {
  const column = columns()[columns().indexOf(held.column) + across] ?? held.column;
  const places = [...cardsOf(column), undefined];
  const at = across ? places.length - 1 : Math.max(0, Math.min(places.length - 1, places.indexOf(held.before) + down));
  aim(held.card, column, places[at]);
  (held.before ?? column).scrollIntoView({ block: "nearest", inline: "nearest" });
  toast(`${column.dataset.unit || "Unassigned"}, ${held.before ? `before ${held.before.dataset.name}` : "at the end"}. Enter drops it.`);
}

function moveFocus(card, [across, down]) {
  const filled = columns().filter((column) => cardsOf(column).length);
  const cards = cardsOf(filled[filled.indexOf(columnOf(card)) + across] ?? columnOf(card));
  cards[Math.min(cardsOf(columnOf(card)).indexOf(card) + down, cards.length - 1)]?.focus();
}

on("keydown", ".card", (event, card) => {
  const arrow = arrows[event.key];
  const confirms = event.key === "Enter" || event.key === " ";
  if (arrow && held) steer(arrow);
  else if (arrow) moveFocus(card, arrow);
  else if (confirms && held) drop();
  else if (confirms) pickUp(card);
  else if (event.key === "Escape") letGo();
  else return;
  event.preventDefault();
});

function filter() {
  const words = document.getElementById("find-card")?.value.toLowerCase().split(/\s+/) ?? [];
  for (const card of all(".card")) card.parentElement.hidden = !words.every((word) => card.textContent.toLowerCase().includes(word));
}

on("input", "#find-card", filter);
document.addEventListener("iap:refreshed", () => {
  if (held && !held.card.isConnected) held = null;
  filter();
  mark();
});
