// Says, by the reader's clock, which plan is in effect and whether this page is it.
// Publishing puts window.iapPeriods, newest period first, and window.iapByClock above this.
(() => {
  "use strict";
  // When poll loads this file again, the first copy keeps running with the new periods.
  if (window.iapStatus) return window.iapStatus();
  const source = document.currentScript.src;
  const byID = (id) => document.getElementById(id);

  function sorted() {
    const dated = window.iapPeriods.filter((p) => p.End > 0);
    return window.iapByClock(dated, (p) => ({ start: p.Start / 1000, end: p.End / 1000, draft: p.Current.Draft || p.NoneInForce }));
  }

  // notices returns what a revision's page must say, the most serious first.
  function notices(groups) {
    const { period: name, folder } = document.body.dataset;
    const period = window.iapPeriods.find((p) => p.Folder === name);
    if (!period) return [];
    const list = [];
    const current = period.Current;
    const open = { link: current.Draft ? "Open the latest draft" : `Open ${current.Label}`, page: current.Page };
    if (period.NoneInForce) open.link = "No published plan is in force for this period";
    const old = period.Superseded?.find((r) => r.Folder === folder);
    if (old?.Withdrawn) {
      list.push({ grave: true, lead: "WITHDRAWN.", text: `Do not use this version of the plan. It was ${old.Withdrawn}`, ...open });
    } else if (old) {
      list.push({ grave: true, lead: "SUPERSEDED.", text: "Do not use this version of the plan.", ...open });
    } else if (period.Pending?.Folder === folder) {
      list.push({ lead: "DRAFT.", text: "This is not the approved plan.", ...open });
    } else if (current.Folder === folder && current.Draft) {
      list.push({ lead: "DRAFT.", text: "This plan is not approved." });
    }
    if (period.End > 0 && !groups.now.includes(period)) {
      const active = groups.now[0];
      const lead = groups.ended.includes(period) ? "This operational period has ended." : "This operational period has not begun.";
      const state = active?.NoneInForce ? " (withdrawn)" : active?.Current.Draft ? " (draft)" : "";
      const link = active ? `In effect now: ${active.Title}${state}` : "See all periods";
      list.push({ lead, text: period.When && `It covers ${period.When}.`, link, page: active ? active.Current.Page : "index.html" });
    }
    return list;
  }

  function element(tag, style, ...children) {
    const e = document.createElement(tag);
    e.style.cssText = "all:revert;" + style;
    e.append(...children);
    return e;
  }

  function showBanner(list) {
    byID("iap-status")?.remove();
    if (list.length === 0) return;
    // A superseded page says so wherever it is scrolled to, and on paper. Tomorrow's plan prints with no banner.
    const banner = element("div", "grid-column:1/-1;" + (list[0].grave ? "position:sticky;top:0;z-index:2147483647" : ""));
    banner.id = "iap-status";
    banner.setAttribute("role", "alert");
    banner.append(element("style", "", "@media print{#iap-status>p:not([data-grave]){display:none!important}}"));
    for (const n of list) {
      const colors = n.grave ? "background:#a11510;color:#fff;border:3px solid #a11510" : "background:#ffdf7e;color:#1f1700";
      const type = 'font:17px/1.4 system-ui,"Segoe UI",Arial,sans-serif;text-align:center;overflow-wrap:anywhere';
      const line = element("p", `margin:0;padding:10px 16px;print-color-adjust:exact;${type};${colors}`, element("strong", "", n.lead), ` ${n.text} `);
      if (n.link) {
        const a = element("a", "color:inherit;font-weight:bold;text-decoration:underline", n.link);
        a.href = new URL(n.page, source);
        line.append(a);
      }
      line.toggleAttribute("data-grave", Boolean(n.grave));
      banner.append(line);
    }
    document.body.prepend(banner);
  }

  function showIndex(groups) {
    const cards = new Map([...document.querySelectorAll("article[data-folder]")].map((card) => [card.dataset.folder, card]));
    for (const [id, periods] of Object.entries(groups)) {
      byID(id).append(...periods.map((p) => cards.get(p.Folder)).filter(Boolean));
    }
    for (const section of document.querySelectorAll("main > section")) section.hidden = !section.querySelector("article");
    byID("none").hidden = !byID("now").hidden;
    byID("now").hidden = false;
  }

  // An index that is older than the periods, from a cache or left open, is fetched again, but only once for each.
  function refreshIndex() {
    const links = new Set([...document.links].map((a) => a.href));
    const missing = window.iapPeriods.map((p) => p.Current.Page).filter((page) => !links.has(new URL(page, source).href)).join();
    if (missing === "" || history.state?.iapMissing === missing) return;
    history.replaceState({ iapMissing: missing }, "");
    location.reload();
  }

  let shown;
  window.iapStatus = () => {
    const groups = sorted();
    const isIndex = !document.body.dataset.period && byID("all");
    if (isIndex && byID("clock")) {
      const clock = new Date().toLocaleString([], { dateStyle: "medium", timeStyle: "long", hourCycle: "h23" });
      byID("clock").textContent = `Sorted by this device’s clock: ${clock}.`;
    }
    // Drawing only what changed keeps the focus, and keeps a screen reader from repeating itself.
    const state = JSON.stringify(isIndex ? groups : notices(groups));
    if (state === shown) return;
    shown = state;
    if (isIndex) {
      showIndex(groups);
      refreshIndex();
    } else {
      showBanner(notices(groups));
    }
    document.documentElement.dataset.iapStatus = "";
  };

  // A page that stays open learns of a correction. Loading a script is the one way that works from file://.
  function poll() {
    window.iapStatus();
    if (document.hidden) return;
    const script = document.createElement("script");
    script.src = `${source.split("?")[0]}?${Date.now()}`;
    script.onload = script.onerror = () => script.remove();
    document.head.append(script);
  }

  // A web server's copy may have come from the browser's cache, so there it asks again at once.
  if (location.protocol === "file:") window.iapStatus();
  else poll();
  setInterval(poll, 30000);
  document.addEventListener("visibilitychange", poll);
})();
