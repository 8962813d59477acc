// Says, by the reader's clock, which period is in effect. The pages are the same whenever they were built.
(() => {
  "use strict";
  const { element } = iap;

  // follow calls show with the result of state. It does so again whenever that result changes, since a page may be left open.
  function follow(state, show) {
    let shown;
    const update = () => {
      const latest = state();
      if (JSON.stringify(latest) === shown) return;
      shown = JSON.stringify(latest);
      show(latest);
    };
    update();
    setInterval(update, 30000);
    document.addEventListener("visibilitychange", update);
  }

  function notice({ start, end }) {
    const others = iapByClock((window.iapPeriods ?? []).filter((p) => p.slug !== document.body.dataset.period));
    const link = (lead, p) => p && { link: `${lead}: ${p.title}${p.draft ? " (draft)" : ""}, ${p.when}`, href: `../${encodeURIComponent(p.slug)}/index.html` };
    const current = link("In effect now", others.now[0]);
    const now = Date.now() / 1000;
    if (now < start) return current ? { kind: "early", lead: "This operational period has not begun.", ...current } : null;
    if (now < end) return null;
    const ended = { kind: "warn", lead: "This operational period has ended." };
    if (iap.offline) return { ...ended, text: "Get the current plan before you rely on this one." };
    const all = { link: "See all periods", href: "../index.html" };
    return { ...ended, ...(current ?? { text: "No period is in effect.", ...(link("Next", others.next[0]) ?? all) }) };
  }

  function showNotice(n) {
    document.querySelector(".clock-notice")?.remove();
    if (!n) return;
    const banner = element("p", { className: `notice clock-notice ${n.kind}` }, element("strong", {}, n.lead), n.text ? ` ${n.text} ` : " ");
    if (n.link) banner.append(element("a", { href: n.href }, n.link));
    banner.setAttribute("role", "status");
    document.getElementById("main").prepend(banner);
  }

  function showIndex(cards, groups) {
    const titles = { now: "In effect now", next: "Next", later: "Later", ended: "Ended" };
    const section = (key) => element("section", { className: key }, element("h2", {}, titles[key]), groups[key].length > 0
      ? element("ul", { className: "periods" }, ...groups[key].map((p) => cards[p.index]))
      : element("p", { className: "notice" }, "No period is in effect, by this device’s clock."));
    document.getElementById("periods").replaceChildren(...Object.keys(titles).filter((key) => key === "now" || groups[key].length > 0).map(section));

    // The search and the medical plan are those of the first period shown.
    const first = Object.values(groups).flat().map((p) => cards[p.index]).find((card) => card.dataset.slug);
    if (!first) return;
    iap.folder = `${encodeURIComponent(first.dataset.slug)}/`;
    iap.searched = first.querySelector("h3").textContent;
    const medical = first.querySelector(".to-medical");
    document.querySelector(".tools .medical")?.remove();
    if (!medical) return;
    const tools = document.querySelector(".tools");
    tools.insertBefore(element("a", { className: "medical", href: medical.href }, medical.textContent), tools.querySelector(".scheme"));
  }

  const bar = document.querySelector(".period-bar");
  if (document.getElementById("periods")) {
    const cards = [...document.querySelectorAll(".periods > li")];
    const periods = cards.map(({ dataset }, index) => ({ index, start: +dataset.start, end: +dataset.end, draft: "draft" in dataset }));
    follow(() => iapByClock(periods), (groups) => showIndex(cards, groups));
  } else if (bar && !document.body.dataset.folder) {
    // On a share, status.js does this, since it knows of later revisions too.
    follow(() => notice({ start: +bar.dataset.start, end: +bar.dataset.end }), showNotice);
  }
})();
