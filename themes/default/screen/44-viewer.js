// A tap on a map or a picture opens it full screen, with pan and zoom by finger, mouse and keyboard.
(() => {
  "use strict";
  const { element } = iap;
  const pictures = ".figure .sheet > :is(img, svg), .field.image img, .prose img";
  if (!document.querySelector(pictures)) return;

  const step = 1.5;
  const stage = element("div", { className: "stage", tabIndex: 0 });
  const button = (text, label, onclick) => {
    const made = element("button", { type: "button", onclick }, text);
    made.setAttribute("aria-label", label);
    return made;
  };
  const controls = element("div", { className: "controls" },
    button("+", "Zoom in", () => zoom(step)), button("−", "Zoom out", () => zoom(1 / step)),
    button("Fit", "Fit to the screen", fit), button("Close", "Close", () => dialog.close()));
  const dialog = element("dialog", { className: "viewer" }, stage, controls);
  stage.setAttribute("role", "application");
  stage.setAttribute("aria-label", "Drag or use the arrow keys to move. Pinch, scroll, or press plus and minus to zoom.");
  document.body.append(dialog);

  // shown is the picture in the viewer. It has its own size, and is drawn at scale with its top left at x, y.
  let shown;

  const fitScale = () => Math.min(stage.clientWidth / shown.width, stage.clientHeight / shown.height);

  // keepInView centers a picture that is smaller than the screen, and otherwise leaves no gap at an edge.
  const keepInView = (at, length, room) => (length <= room ? (room - length) / 2 : Math.min(0, Math.max(room - length, at)));

  // The picture is resized, not scaled by a transform, so that the browser draws it sharply at every zoom.
  function draw() {
    const width = shown.width * shown.scale;
    const height = shown.height * shown.scale;
    shown.x = keepInView(shown.x, width, stage.clientWidth);
    shown.y = keepInView(shown.y, height, stage.clientHeight);
    Object.assign(shown.picture.style, { width: `${width}px`, height: `${height}px`, transform: `translate(${shown.x}px, ${shown.y}px)` });
  }

  function fit() {
    shown.scale = fitScale();
    draw();
  }

  function pan(dx, dy) {
    shown.x += dx;
    shown.y += dy;
    draw();
  }

  // zoom keeps the point at x, y still.
  function zoom(factor, x = stage.clientWidth / 2, y = stage.clientHeight / 2) {
    const scale = Math.min(Math.max(shown.scale * factor, fitScale()), Math.max(shown.closest, 8 * fitScale()));
    const grown = scale / shown.scale;
    shown.scale = scale;
    pan((shown.x - x) * (grown - 1), (shown.y - y) * (grown - 1));
  }

  // measure returns a picture's own size, and the scale at which its smallest lettering is easy to read.
  function measure(picture) {
    const box = picture.viewBox?.baseVal;
    if (box?.width) return { width: box.width, height: box.height, closest: 5 };
    const { width, height } = picture.getBoundingClientRect();
    if (!picture.naturalWidth) return { width, height, closest: 1 };
    return { width: picture.naturalWidth, height: picture.naturalHeight, closest: 2 };
  }

  async function open(original) {
    // A lazy picture that has not loaded yet has no size.
    await original.decode?.().catch(() => {});
    shown = { ...measure(original), picture: original.cloneNode(true), x: 0, y: 0 };
    shown.picture.setAttribute("draggable", "false");
    stage.replaceChildren(shown.picture);
    dialog.setAttribute("aria-label", original.alt || original.closest("article")?.querySelector("h1")?.textContent || "Picture");
    dialog.showModal();
    stage.focus();
    fit();
  }

  // Each finger, or the mouse, moves the picture. Two fingers also zoom it by the change in their distance.
  const pointers = new Map();
  stage.addEventListener("pointerdown", (event) => {
    stage.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  });
  stage.addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    pointers.set(event.pointerId, event);
    const other = [...pointers.values()].find((p) => p !== event);
    if (other) {
      const distance = (p) => Math.hypot(p.clientX - other.clientX, p.clientY - other.clientY) || 1;
      zoom(distance(event) / distance(last), (last.clientX + other.clientX) / 2, (last.clientY + other.clientY) / 2);
    }
    pan((event.clientX - last.clientX) / pointers.size, (event.clientY - last.clientY) / pointers.size);
  });
  for (const type of ["pointerup", "pointercancel"]) stage.addEventListener(type, (event) => pointers.delete(event.pointerId));
  stage.addEventListener("dblclick", (event) => zoom(2, event.clientX, event.clientY));
  stage.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 33;
    // A pinch on a touchpad comes as small steps of the wheel with Ctrl held.
    const steps = Math.max(-1, Math.min(1, -pixels / (event.ctrlKey ? 40 : 150)));
    zoom(step ** steps, event.clientX, event.clientY);
  }, { passive: false });

  const nudge = 80;
  const keys = {
    ArrowLeft: () => pan(nudge, 0), ArrowRight: () => pan(-nudge, 0), ArrowUp: () => pan(0, nudge), ArrowDown: () => pan(0, -nudge),
    "+": () => zoom(step), "=": () => zoom(step), "-": () => zoom(1 / step), 0: fit,
  };
  dialog.addEventListener("keydown", (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });
  dialog.addEventListener("close", () => {
    if (!dialog.open) stage.replaceChildren();
    pointers.clear();
  });
  addEventListener("resize", () => dialog.open && zoom(1));

  document.addEventListener("click", ({ target }) => {
    const picture = target.closest?.(pictures);
    if (picture && !target.closest("a[href]")) open(picture);
  });
  // The button shows that a map opens, and lets a keyboard open it.
  for (const picture of document.querySelectorAll(".figure .sheet > :is(img, svg)")) {
    picture.before(element("button", { type: "button", className: "enlarge", onclick: () => open(picture) }, "Full screen"));
  }
})();
