// Takes files that are dropped on the page, or chosen with a button.
import { run } from "./actions.js";
import { all, on } from "./dom.js";

function send(zone, files) {
  const body = new FormData();
  for (const file of files) body.append("file", file);
  if (files.length) run(zone.dataset.drop, body);
}

const hasFiles = (event) => event.dataTransfer.types.includes("Files");
const zoneOf = (event) => event.target.closest?.("[data-drop]");
const unmark = () => all(".dropping").forEach((zone) => zone.classList.remove("dropping"));

// The whole page refuses the browser's default, which is to leave the editor and show the file.
document.addEventListener("dragover", (event) => {
  if (!hasFiles(event)) return;
  event.preventDefault();
  unmark();
  event.dataTransfer.dropEffect = zoneOf(event) ? "copy" : "none";
  zoneOf(event)?.classList.add("dropping");
});

document.addEventListener("dragleave", unmark);

document.addEventListener("drop", (event) => {
  if (!hasFiles(event)) return;
  event.preventDefault();
  unmark();
  if (zoneOf(event)) send(zoneOf(event), event.dataTransfer.files);
});

on("change", "[data-drop] input[type=file]", (event, input) => {
  send(input.closest("[data-drop]"), [...input.files]);
  input.value = "";
});
