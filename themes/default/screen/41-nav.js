// Completes the navigation's folded groups, and keeps the reader's own page in view.
(() => {
  "use strict";
  const { element } = iap;
  const side = document.querySelector(".side");
  if (!side) return;

  function mark() {
    const here = iap.offline ? iap.href(iap.target()?.closest(".saved-page")?.id ?? "index") : location.pathname;
    const current = [...side.querySelectorAll("a")].find((a) => (iap.offline ? a.hash : !a.hash && a.pathname) === here);
    if (!current) return;
    side.querySelector("[aria-current]")?.removeAttribute("aria-current");
    current.setAttribute("aria-current", "page");
    // scrollIntoView would move the page too.
    for (const box of [current.closest("[data-group] > ul"), side].filter(Boolean)) {
      const [link, view] = [current.getBoundingClientRect(), box.getBoundingClientRect()];
      const margin = 2 * link.height;
      box.scrollTop += Math.max(0, link.bottom + margin - Math.min(view.bottom, box === side ? innerHeight - margin : Infinity)) + Math.min(0, link.top - view.top);
    }
  }

  async function complete(groups) {
    const { pages } = await iap.data();
    for (const group of groups) {
      const links = pages.filter((p) => p.group === group.dataset.group).map((p) => element("a", { href: iap.href(p.stem) }, p.subject ?? p.title));
      group.append(element("ul", {}, ...links.map((link) => element("li", {}, link))));
    }
    mark();
  }

  // A phone does not show the navigation, and so does not fetch the data for it.
  const groups = side.querySelectorAll("[data-group]");
  if (groups.length > 0 && side.offsetWidth > 0) complete(groups).catch(() => {}); // If this fails, each group still links to the contents.
  addEventListener("hashchange", mark);
  mark();
})();
