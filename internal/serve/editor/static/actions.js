// Runs the buttons: add, approve, print and the rest. The server answers with lines of JSON, which tell of
// its progress and then of the outcome.
import { all, element, notRunning, on, post, toast } from "./dom.js";
import { refresh } from "./live.js";
import { edits, flush } from "./queue.js";

async function* linesOf(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = (rest + part.value).split("\n");
    rest = lines.pop();
    yield* lines.map((line) => JSON.parse(line));
  }
}

async function ask(url, body, showProgress) {
  try {
    const response = await post(url, body);
    if (!response.ok) return { error: await response.text() };
    for await (const line of linesOf(response)) {
      if (!line.progress) return line;
      showProgress(line.progress);
    }
  } catch {
    // The connection was lost, which is reported below.
  }
  return { error: notRunning };
}

function progressBar({ done, total, what }) {
  const bar = element("progress", total ? { max: total, value: done } : {});
  return element("label", { className: "progress" }, bar, what);
}

// run does one action, and shows how it went in the outcome element.
export async function run(url, body, outcome = document.getElementById("outcome")) {
  outcome.replaceChildren();
  const result = await ask(url, body, (progress) => outcome.replaceChildren(progressBar(progress)));
  if (result.go) {
    location.assign(result.go);
    return result;
  }
  outcome.innerHTML = result.html ?? "";
  if (result.error) outcome.prepend(element("p", { className: "notice bad" }, result.error));
  if (result.note) toast(result.note);
  if (document.body.dataset.incident) await refresh();
  if (outcome.firstChild) outcome.scrollIntoView({ block: "nearest" });
  return result;
}

on("submit", "form[method=post]", async (event, form) => {
  event.preventDefault();
  const button = event.submitter;
  if (form.ariaBusy === "true" || (button?.dataset.confirm && !confirm(button.dataset.confirm))) return;
  const body = new FormData(form, button);
  const outcome = form.querySelector(".outcome") ?? undefined;
  form.ariaBusy = "true";
  await flush();
  if (edits.size && "needsSaved" in form.dataset) {
    outcome.replaceChildren(element("p", { className: "notice bad" }, "Some of your text is not saved. Save or discard it first."));
  } else {
    await run(button?.getAttribute("formaction") ?? form.getAttribute("action"), body, outcome);
    flush();
  }
  form.ariaBusy = null;
});

on("click", "[data-posts]", (event, button) => run(button.dataset.posts, new URLSearchParams({ [button.name]: button.value })));

// Correcting a column of a dropped spreadsheet has the server read the file again.
on("change", "select[data-reads]", (event, select) => {
  history.replaceState(null, "", `?${new URLSearchParams(new FormData(select.form))}`);
  refresh();
});

// A menu closes on Escape, and on a click anywhere else.
document.addEventListener("click", (event) => {
  all("details.menu[open]").filter((menu) => !menu.querySelector("summary").contains(event.target)).forEach((menu) => (menu.open = false));
});
on("keydown", "details.menu[open]", (event, menu) => {
  if (event.key !== "Escape") return;
  menu.open = false;
  menu.querySelector("summary").focus();
});
