// Keeps the page up to date with the files, and shows who else has it open.
import { all, announce } from "./dom.js";
import { morphPage } from "./morph.js";

let running = null;
let outdated = false;

// refresh fetches the page again. A copy that was requested before the latest call may lack that
// call's change, so it is thrown away.
export function refresh() {
  outdated = true;
  announce("iap:changed");
  running ??= fetchUntilCurrent().finally(() => (running = null));
  return running;
}

async function fetchUntilCurrent() {
  while (outdated) {
    outdated = false;
    try {
      const response = await fetch(location.href);
      const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
      if (response.redirected) return location.assign(response.url);
      if (response.status === 403) return;
      if (fresh.body.dataset.incident !== document.body.dataset.incident) return location.assign("/edit/");
      if (!outdated) morphPage(fresh);
    } catch {
      return; // The page is fetched again when the connection is back.
    }
  }
  announce("iap:refreshed");
  showPeople();
}

let people = [];

function showPeople() {
  for (const place of all("[data-people]")) {
    const names = [...new Set(people.filter((person) => person.page === place.dataset.people).map((person) => person.name))];
    place.textContent = names.length ? `${place.dataset.lead} ${names.join(", ")}` : "";
  }
}

let version = document.body.dataset.version;

function listen() {
  const socket = new WebSocket(`ws://${location.host}/edit/_/live?page=${encodeURIComponent(location.pathname)}`);
  socket.onopen = () => (document.getElementById("offline").hidden = true);
  socket.onmessage = (event) => {
    const news = JSON.parse(event.data);
    people = news.people ?? [];
    showPeople();
    if (news.version !== version) refreshTo(news.version);
  };
  socket.onclose = () => setTimeout(reconnect, 500);
}

// refreshTo refreshes the page once for each version, whether a save or the server tells of it first.
export function refreshTo(latest) {
  if (latest === version) return running ?? refresh();
  version = latest;
  return refresh();
}

// Browsers slow down WebSockets that keep failing, so a plain request finds out when the editor is back.
async function reconnect() {
  const response = await fetch(import.meta.url, { method: "HEAD", cache: "no-store" }).catch(() => null);
  if (response?.ok) return listen();
  document.getElementById("offline").hidden = false;
  setTimeout(reconnect, 1000);
}

if (document.body.dataset.incident) listen();
