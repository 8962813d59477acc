// Shows the printed page beside the form. A new version is laid out in a hidden frame and then swapped in,
// so the page never flashes or loses its place.
import { element, on } from "./dom.js";

const pane = document.getElementById("paper");
let shown = null;
let loading = false;
let outdated = false;

// fit scales the frame, and not its contents, so that the page is measured at the size at which it prints.
function fit(frame) {
  const widest = Math.max(600, ...[...frame.contentDocument.querySelectorAll(".sheet")].map((sheet) => sheet.offsetWidth));
  const width = Math.max(widest + 56, pane.clientWidth);
  const scale = pane.clientWidth / width;
  Object.assign(frame.style, { width: `${width}px`, height: `${pane.clientHeight / scale}px`, scale });
}

async function load() {
  const frame = element("iframe", { title: "The printed page", className: "loading", src: pane.dataset.src + location.search });
  const loaded = new Promise((done) => (frame.onload = done));
  pane.append(frame);
  await loaded;
  if (!frame.contentDocument) return frame.remove(); // The editor is not running.
  await frame.contentWindow.iapReady?.catch(() => {});
  fit(frame);
  if (shown) frame.contentWindow.scrollTo(0, shown.contentWindow.scrollY);
  frame.contentDocument.addEventListener("click", (event) => event.target.closest("a") && event.preventDefault());
  frame.className = "";
  shown?.remove();
  shown = frame;
}

async function update() {
  outdated = true;
  if (loading || !pane.clientWidth) return;
  loading = true;
  while (outdated) {
    outdated = false;
    await load();
  }
  loading = false;
}

// follow scrolls the printed page to the block that is being edited, if that is out of sight.
function follow(block) {
  const printed = shown?.contentDocument.querySelector(`[id$="--${block.id.replace("block-", "")}"]`);
  const top = printed?.getBoundingClientRect().top;
  if (top < 0 || top > shown?.contentWindow.innerHeight - 60) shown.contentWindow.scrollBy({ top: top - 120, behavior: "smooth" });
}

function choose(hidden) {
  document.documentElement.classList.toggle("no-paper", hidden);
  try {
    sessionStorage.setItem(`iap-no-paper ${location.pathname}`, hidden ? "yes" : "");
  } catch {
    // Without storage the choice lasts until the page is left.
  }
}

if (pane) {
  try {
    choose(Boolean(sessionStorage.getItem(`iap-no-paper ${location.pathname}`)));
  } catch {
    // Without storage the page is shown.
  }
  on("click", "#toggle-paper", () => choose(!document.documentElement.classList.contains("no-paper")));
  on("focusin", ".block", (event, block) => follow(block));
  document.addEventListener("iap:changed", update);
  new ResizeObserver(() => (shown && !outdated ? fit(shown) : update())).observe(pane);
}
