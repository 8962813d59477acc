// Reloads the page when the plan is rebuilt, and keeps the reader's place.
(() => {
  "use strict";
  const build = document.currentScript.dataset.build;
  const key = "iap-preview:" + location.pathname;
  const errors = document.getElementById("iap-errors");
  const warnings = document.getElementById("iap-warnings");
  const stopped = document.getElementById("iap-stopped");
  // A notice is shown while a page is missing. It must not overwrite that page's saved scroll position.
  const notice = "iapNotice" in document.documentElement.dataset;

  // The banner goes outside the body, so that it does not disturb the page's layout or page breaks.
  document.body.before(document.getElementById("iap-preview"));
  const bannerHeight = () => (errors ? errors.offsetHeight : 0);

  // place is the saved scroll position. It becomes null once it is restored, or the reader scrolls.
  let place = null;
  try {
    place = notice ? null : JSON.parse(sessionStorage.getItem(key));
    if (place) sessionStorage.removeItem(key);
  } catch {
    // Storage is turned off, so the browser restores the position as well as it can.
  }

  function restore() {
    if (place) scrollTo({ left: place.x, top: place.y > 0 ? place.y + bannerHeight() : 0, behavior: "instant" });
  }

  function settle() {
    place = null;
    history.scrollRestoration = "auto";
  }

  if (place) {
    if (warnings) warnings.open = place.warnings;
    restore();
    for (const name of ["wheel", "keydown", "pointerdown"]) addEventListener(name, settle, { once: true, passive: true });
    addEventListener("load", async () => {
      restore();
      // The page reaches its full height only when its fonts are in and its sheets are laid out.
      await Promise.allSettled([document.fonts.ready, window.iapReady]);
      restore();
      settle();
    });
  }

  function reload() {
    try {
      if (!notice) {
        const now = { x: scrollX, y: scrollY - bannerHeight(), warnings: Boolean(warnings?.open) };
        sessionStorage.setItem(key, JSON.stringify(place ?? now));
        history.scrollRestoration = "manual";
      }
    } finally {
      location.reload();
    }
  }

  function listen() {
    const socket = new WebSocket(`ws://${location.host}/_iap/build`);
    socket.onmessage = (event) => {
      stopped.hidden = true;
      if (event.data === build) return;
      socket.onmessage = socket.onclose = null;
      reload();
    };
    socket.onclose = () => setTimeout(reconnect, 250);
  }

  // Browsers slow down WebSockets that keep failing, so a plain request finds out when the server is back.
  function reconnect() {
    fetch("/_iap/reload.js", { method: "HEAD" }).then(listen, () => {
      if (stopped.hidden) {
        stopped.hidden = false;
        stopped.textContent = "Not updating: start iap watch again.";
      }
      setTimeout(reconnect, 500);
    });
  }

  listen();
})();
