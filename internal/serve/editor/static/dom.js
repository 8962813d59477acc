// Small helpers that the other scripts share.

export const all = (selector, within = document) => [...within.querySelectorAll(selector)];

// on listens on the document, so that it also covers elements that arrive later.
export function on(type, selector, handle) {
  document.addEventListener(type, (event) => {
    const target = event.target.closest?.(selector);
    if (target) handle(event, target);
  });
}

export function announce(name) {
  document.dispatchEvent(new Event(name));
}

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// crypto.randomUUID is missing on plain HTTP, which is how guests connect.
export const newID = () => crypto.getRandomValues(new Uint32Array(2)).reduce((id, n) => id + n.toString(36), "n");

// typeInto replaces a control's selection as typing would, so that Ctrl+Z still works.
export function typeInto(control, text) {
  control.focus();
  if (document.execCommand(text ? "insertText" : "delete", false, text)) return;
  control.setRangeText(text, control.selectionStart, control.selectionEnd, "end");
  control.dispatchEvent(new Event("input", { bubbles: true }));
}

let toastTimer;

// toast shows a short note, which a screen reader also reads out.
export function toast(text) {
  const box = document.getElementById("toast");
  box.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (box.textContent = ""), 4000 + 50 * text.length);
}

export const notRunning = "The editor does not answer. Start iap again, or check the network.";

// post names the page's incident, so that a page left open cannot write into another one.
export function post(url, body) {
  return fetch(url, { method: "POST", body, headers: { "Iap-Incident": document.body.dataset.incident } });
}
