// Fits a table that is wider than its block. It tries smaller type, then hiding the navigation, and finally cards.
(() => {
  "use strict";
  const tables = [...document.querySelectorAll("table.entries, .prose table")];
  const tooWide = (table) => table.offsetWidth > table.parentElement.clientWidth + 1 || table.parentElement.scrollWidth > table.parentElement.clientWidth + 1;

  // Each step reads all the tables and then changes them, so that the page is laid out once a step.
  function fit() {
    document.body.classList.remove("spread");
    for (const table of tables) table.classList.remove("dense", "cards");
    const wide = tables.filter(tooWide);
    for (const table of wide) table.classList.add("dense");
    if (!iap.offline && wide.some(tooWide)) {
      document.body.classList.add("spread");
      if (wide.some(tooWide)) document.body.classList.remove("spread");
    }
    for (const table of wide.filter(tooWide)) table.classList.replace("dense", "cards");
  }

  // A link to a row puts it in the middle of the screen, so that the rows around it show too.
  function land() {
    const target = iap.target();
    if (target?.tagName === "TR" && target.offsetHeight < innerHeight / 2) target.scrollIntoView({ block: "center" });
  }

  let width = innerWidth;
  addEventListener("resize", () => {
    if (innerWidth !== width) fit();
    width = innerWidth;
  });
  addEventListener("hashchange", land);
  fit();
  addEventListener("load", async () => {
    await document.fonts.ready;
    fit();
    // A reload or a step back keeps the reader's own place.
    if (performance.getEntriesByType("navigation")[0]?.type === "navigate") land();
  });
})();
