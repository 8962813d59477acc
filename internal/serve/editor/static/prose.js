// The toolbar over a block of text. It only types Markdown's marks, as a person would.
import { on, typeInto } from "./dom.js";

function wrap(area, before, after, sample) {
  const from = area.selectionStart;
  // Double-clicking a word on Windows also selects the space after it, where a closing mark would not count.
  const words = area.value.slice(from, area.selectionEnd).trimEnd();
  area.setSelectionRange(from, from + words.length);
  typeInto(area, before + (words || sample) + after);
  area.setSelectionRange(from + before.length, from + before.length + (words || sample).length);
}

const anyMark = /^(#{1,6} |[-+*] |\d+[.)] )/;

// markLines starts each selected line with a mark, or takes the mark away if they all have it.
function markLines(area, has, markOf) {
  const from = area.value.slice(0, area.selectionStart).lastIndexOf("\n") + 1;
  const to = (area.value + "\n").indexOf("\n", Math.max(area.selectionStart, area.selectionEnd - 1));
  const lines = area.value.slice(from, to).split("\n");
  const marked = lines.every((line) => has.test(line));
  area.setSelectionRange(from, to);
  typeInto(area, lines.map((line, i) => (marked ? "" : markOf(i)) + line.replace(anyMark, "")).join("\n"));
}

function addParagraph(area, text) {
  area.selectionStart = area.selectionEnd;
  typeInto(area, (area.selectionStart ? "\n\n" : "") + text);
}

const tools = {
  bold: (area) => wrap(area, "**", "**", "bold"),
  italic: (area) => wrap(area, "*", "*", "italic"),
  heading: (area) => markLines(area, /^#+ /, () => "### "),
  bullets: (area) => markLines(area, /^[-+*] /, () => "- "),
  numbers: (area) => markLines(area, /^\d+[.)] /, (i) => `${i + 1}. `),
  link: (area) => wrap(area, "[", "](206.md)", "medical plan"),
  table: (area) => addParagraph(area, "| Heading | Heading |\n|---|---|\n| Cell | Cell |\n"),
  private: (area) => addParagraph(area, "> [!PRIVATE]\n> "),
};

on("click", "[data-tool]", (event, button) => tools[button.dataset.tool](button.closest(".prose").querySelector("textarea")));

// The toolbar is one stop for Tab, and the arrow keys move within it.
on("keydown", "[role=toolbar] button", (event, button) => {
  const next = { ArrowLeft: button.previousElementSibling, ArrowRight: button.nextElementSibling }[event.key];
  if (next?.matches("button")) next.focus();
});

// continueList starts the next item after Enter. Enter on an empty item ends the list.
function continueList(area) {
  const line = area.value.slice(0, area.selectionStart).split("\n").at(-1);
  const item = line.match(/^(\s*)(?:([-+*])|(\d+)([.)])) (.*)/);
  if (!item) return false;
  const [, indent, bullet, number, dot, words] = item;
  if (!words) area.selectionStart -= line.length;
  typeInto(area, words ? `\n${indent}${bullet ?? Number(number) + 1 + dot} ` : "\n");
  return true;
}

on("keydown", ".prose textarea", (event, area) => {
  const tool = (event.ctrlKey || event.metaKey) && !event.altKey && { b: tools.bold, i: tools.italic }[event.key];
  if (tool) tool(area);
  const continued = event.key === "Enter" && !event.shiftKey && !event.isComposing && continueList(area);
  if (tool || continued) event.preventDefault();
});
