// The edits that are not in the files yet. Each is kept in the browser's storage until the server confirms
// it, so it outlives a reload, a restart and a locked file.
import { announce, notRunning, post, toast } from "./dom.js";
import { refresh, refreshTo } from "./live.js";

// A save starts after a pause in typing, or after longestWait if there is no pause.
const pause = 250;
const longestWait = 750;
const retryAfter = 2000;

const prefix = `iap-unsaved ${document.body.dataset.incident} `;
const keyOf = (edit) => `${prefix}${edit.url} ${edit.id}`;

export const edits = new Map();

// trouble is why nothing can be saved just now, or null. Such a save is tried again by itself.
export let trouble = null;

function store(edit) {
  edits.set(keyOf(edit), edit);
  try {
    localStorage.setItem(keyOf(edit), JSON.stringify(edit));
  } catch {
    edit.onlyInPage = true;
  }
}

export function discard(edit) {
  edits.delete(keyOf(edit));
  try {
    localStorage.removeItem(keyOf(edit));
  } catch {
    // With storage turned off there is nothing to remove.
  }
  if (!waiting().length) trouble = null;
  announce("iap:queue");
}

function restore() {
  try {
    const stored = Object.keys(localStorage).filter((key) => key.startsWith(prefix)).map((key) => JSON.parse(localStorage[key]));
    for (const edit of stored.sort((a, b) => a.made - b.made)) edits.set(keyOf(edit), { ...edit, problem: null });
  } catch {
    // With storage turned off there is nothing to restore.
  }
}

// An edit with a problem waits for the person's decision instead.
const waiting = () => [...edits.values()].filter((edit) => !edit.problem);

let timer = null;
let firstWaiting = 0;

// enqueue adds an edit. More typing in the same control replaces the text, and keeps what it was typed over.
export function enqueue(edit, { now = false } = {}) {
  const earlier = edits.get(keyOf(edit));
  const conflict = earlier?.problem?.conflict ? earlier.problem : null;
  store(earlier ? Object.assign(earlier, { text: edit.text, problem: conflict }) : { ...edit, made: Date.now() });
  firstWaiting ||= Date.now();
  clearTimeout(timer);
  timer = setTimeout(flush, now ? 0 : Math.min(pause, firstWaiting + longestWait - Date.now()));
  announce("iap:queue");
}

// insist sends an edit again after a conflict, in place of the value that the person was shown.
export function insist(edit) {
  edit.was = [edit.problem.theirs ?? ""];
  edit.insist = true;
  edit.problem = null;
  store(edit);
  return flush();
}

let sending = null;

// flush sends what is waiting. It resolves when that is saved, or has failed.
export function flush() {
  clearTimeout(timer);
  firstWaiting = 0;
  sending ??= sendAll().finally(() => {
    sending = null;
    announce("iap:queue");
  });
  return sending;
}

async function sendAll() {
  // Each form is tried by itself, so that one locked file does not hold up the others.
  const failed = new Map();
  for (;;) {
    const url = waiting().find((edit) => !failed.has(edit.url))?.url;
    if (!url) break;
    const failure = await send(url, waiting().filter((edit) => edit.url === url));
    if (failure) failed.set(url, failure);
  }
  trouble = [...failed.values()][0] ?? null;
  if (trouble) timer = setTimeout(flush, retryAfter);
}

async function send(url, batch) {
  const body = JSON.stringify(batch);
  const texts = batch.map((edit) => edit.text);
  for (const edit of batch) {
    // If the answer is lost, the file may hold this text. That must not look like someone else's edit.
    edit.was = [...new Set([edit.was[0], ...edit.was.slice(1).slice(-8), edit.text])];
    edit.sentBefore = true;
    store(edit);
  }
  let answer;
  try {
    const response = await post(url, body);
    answer = response.ok ? await response.json() : { trouble: await response.text() };
  } catch {
    answer = { trouble: notRunning };
  }
  answer.results?.forEach((result, i) => settle(batch[i], texts[i], result));
  if (answer.results?.length) await Promise.race([refreshTo(answer.version), shortPause()]);
  else if (answer.approved) refresh();
  return answer.trouble;
}

// The next save waits briefly for the refresh, or steady typing would keep the page from ever catching up.
const shortPause = () => new Promise((done) => setTimeout(done, pause));

function settle(edit, sentText, result) {
  if (!edits.has(keyOf(edit))) return;
  if (result.problem) {
    const retyped = edit.text !== sentText && !result.problem.conflict;
    edit.problem = retyped ? null : result.problem;
    edit.was = edit.was.slice(0, 1);
    return store(edit);
  }
  if (result.note) toast(result.note);
  document.dispatchEvent(new CustomEvent("iap:saved", { detail: { edit, stored: result.stored } }));
  if (edit.text === sentText) return discard(edit);
  edit.was = [result.stored];
  edit.insist = false;
  store(edit);
}

document.addEventListener("visibilitychange", flush);
addEventListener("beforeunload", (event) => {
  if ([...edits.values()].some((edit) => edit.onlyInPage)) event.preventDefault();
});

restore();
timer = setTimeout(flush);
