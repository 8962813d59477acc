// Helps with the fields that name a time zone or a folder.
import { on } from "./dom.js";

// The start page offers this computer's time zone, which only the browser knows by its standard name.
const zone = document.getElementById("timezone");
if (zone) {
  zone.value ||= Intl.DateTimeFormat().resolvedOptions().timeZone;
  document.getElementById("zones").append(...Intl.supportedValuesOf("timeZone").map((name) => new Option(name)));
}

const folders = document.getElementById("folders");
const recent = [...(folders?.children ?? [])];

on("input", "input[list=folders]", async (event, input) => {
  const typed = input.value;
  const response = await fetch(`/edit/_/folders?path=${encodeURIComponent(typed)}`).catch(() => null);
  const found = response?.ok ? await response.json() : [];
  if (input.value === typed) folders.replaceChildren(...recent, ...found.map((path) => new Option(path)));
});
