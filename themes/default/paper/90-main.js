// A script whose name sorts before this one's can lay out parts of its own before they are measured,
// by declaring a function in window.iapBeforeLayout (an array).

async function loaded() {
  const faces = ["1em Arimo", "bold 1em Arimo", "italic 1em Arimo", "bold italic 1em Arimo"].map((face) => document.fonts.load(face));
  if (document.querySelector(".fixed-width")) faces.push(document.fonts.load("1em Cousine"));
  const images = [...document.images].map((image) => image.complete || new Promise((done) => (image.onload = image.onerror = done)));
  await Promise.allSettled([...faces, ...images]);
}

// The browser writes a named destination only for an id that some link names. Packets need one for each page.
function nameEveryPage() {
  const links = element("div", "screen-only");
  links.append(...all(".page[id]").map((page) => Object.assign(document.createElement("a"), { href: `#${page.id}` })));
  document.body.append(links);
}

function sticksOut(sheet) {
  const flow = flowOf(sheet);
  const overlapsNext = (block) => block.scrollHeight > block.clientHeight + 3;
  return sheet.scrollWidth > sheet.clientWidth + 1 || sheet.scrollHeight > sheet.clientHeight + 1 || all(".block:not(.upright)", sheet).some(overlapsNext) ||
    (flow !== null && (overflows(flow) || flow.scrollWidth > flow.clientWidth + 2));
}

// On a narrow screen the sheets are shown smaller. They print at their own size.
function fitToScreen(sheets) {
  const main = document.querySelector("main");
  const fit = main.clientWidth / Math.max(...sheets.map((sheet) => sheet.offsetWidth));
  main.style.setProperty("--fit", fit);
  main.classList.toggle("fitted", fit < 1 && main.clientWidth < 820 && matchMedia("screen").matches);
}

const hiddenRows = hideMostRows();

// iap waits for this before it prints, and reads from it where each page and figure fell.
window.iapReady = loaded().then(() => {
  const pages = all(".page");
  pages.forEach((page) => page.classList.add("sheet", "measuring"));
  (window.iapBeforeLayout ?? []).forEach((layOut) => layOut());
  fixColumns(all(".page table"));
  hiddenRows.forEach(show);
  paginate(pages);

  const sheets = all(".sheet");
  const spans = numberSheets(sheets);
  sheets.forEach((sheet) => sheet.classList.remove("measuring"));
  nameEveryPage();
  const parts = splitIntoParts(sheets);
  const figures = [];
  const overflowing = [];
  parts.forEach((part, n) => {
    window.iapShowPart?.(n);
    ruleSpareRoom();
    figures.push(...fitFigures(sheets));
    overflowing.push(...part.filter(sticksOut).map((sheet) => sheet.dataset.stem));
  });
  // These links are for the PDF. The site has them all at a size for fingers.
  all(".sheet a[href]").forEach((link) => (link.tabIndex = -1));
  fitToScreen(sheets);
  addEventListener("resize", () => fitToScreen(sheets));
  return { pages: spans, figures, overflows: [...new Set(overflowing)], parts: parts.length };
});
