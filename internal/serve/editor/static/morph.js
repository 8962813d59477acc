// Brings the page up to date with a fresh copy from the server, without disturbing whoever is typing.
// An element marked data-keep belongs to a script, and is left alone.

// These attributes are set in the browser, so the server's copy never has them.
const browserAttributes = ["open", "aria-activedescendant", "aria-controls", "aria-busy", "data-unsaved", "data-current"];

export const valueOf = (control) => (control.type === "checkbox" ? (control.checked ? control.value : "") : control.value);

export function setValue(control, text) {
  if (control.type === "checkbox") {
    control.checked = text !== "";
  } else if (control.value !== text) {
    const { selectionStart, selectionEnd } = control;
    control.value = text;
    if (control === document.activeElement) control.setSelectionRange?.(selectionStart, selectionEnd);
  }
}

export function morphPage(fresh) {
  const focused = document.activeElement;
  morph(document.body, fresh.body);
  document.title = fresh.title;
  // Moving an element takes the focus away from it.
  if (focused !== document.activeElement) document.getElementById(focused.id)?.focus();
}

function morph(old, fresh) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.data !== fresh.data) old.data = fresh.data;
  } else if (old.matches("[data-was]")) {
    morphControl(old, fresh);
  } else if (old.tagName === "TEMPLATE") {
    old.innerHTML = fresh.innerHTML;
  } else if (!old.hasAttribute("data-keep") && !old.isEqualNode(fresh)) {
    copyAttributes(old, fresh);
    morphChildren(old, fresh);
  }
}

// data-was is the value in the file. Unsaved text keeps the value that it was typed over, which is how
// the server notices that two people changed the same thing.
function morphControl(old, fresh) {
  if (old.hasAttribute("data-unsaved")) return;
  const changed = old.dataset.was !== fresh.dataset.was;
  const text = valueOf(fresh);
  copyAttributes(old, fresh);
  if (old.tagName === "SELECT") morphChildren(old, fresh);
  if (changed) setValue(old, text);
}

function copyAttributes(old, fresh) {
  for (const name of old.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && !browserAttributes.includes(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value && name !== "open") old.setAttribute(name, value);
  }
}

// A row that the file lacks stays while it is blank, or holds unsaved text.
function staysInBrowser(node) {
  if (!node.matches?.("tr[data-row]")) return false;
  if (node.hasAttribute("data-blank") || node.querySelector("[data-unsaved]")) return true;
  const emptied = [...node.querySelectorAll("[data-was]")].every((control) => control.dataset.was === "");
  return emptied && !node.dataset.seed && node.contains(document.activeElement);
}

function morphChildren(old, fresh) {
  const wanted = new Set([...fresh.children].map((child) => child.id));
  const byID = new Map();
  for (const child of [...old.children].filter((child) => child.id)) {
    if (wanted.has(child.id)) byID.set(child.id, child);
    else if (!staysInBrowser(child)) child.remove();
  }
  const isExtra = (node) => node?.id && !wanted.has(node.id);
  let next = old.firstChild;
  for (const child of [...fresh.childNodes]) {
    // A row that is new to the page goes above any blank row, so the blank one stays at the end.
    const isNew = child.id && !byID.has(child.id);
    while (!isNew && isExtra(next)) next = next.nextSibling;
    const alike = next && !next.id && next.nodeName === child.nodeName ? next : null;
    const match = child.id ? byID.get(child.id) : alike;
    if (match && match === next) next = next.nextSibling;
    else old.insertBefore(match ?? child, next);
    if (match) morph(match, child);
  }
  while (next) {
    const surplus = next;
    next = next.nextSibling;
    if (!isExtra(surplus)) surplus.remove();
  }
}
