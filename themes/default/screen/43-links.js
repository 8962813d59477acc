// Links that differ by device: positions, and PDFs.
(() => {
  "use strict";

  // Only Android opens geo:. An iPad says that it is a Mac.
  function mapAddress(at) {
    if (/Android/.test(navigator.userAgent)) return `geo:${at}?q=${at}`;
    if (/iPhone|iPad|Macintosh/.test(navigator.userAgent)) return `https://maps.apple.com/?ll=${at}&q=${at}`;
    const [lat, lon] = at.split(",");
    return `https://www.openstreetmap.org/?mlat=${lat}&mlon=${lon}#map=14/${lat}/${lon}`;
  }

  for (const type of ["pointerover", "focusin", "click"]) {
    document.addEventListener(type, ({ target }) => {
      const link = target.closest?.("a[href^='geo:']:not([href*='?'])");
      if (!link) return;
      link.href = mapAddress(link.getAttribute("href").slice("geo:".length));
      if (link.protocol === "https:") Object.assign(link, { target: "_blank", rel: "noreferrer" });
    }, true);
  }

  if (navigator.pdfViewerEnabled === false) document.body.classList.add("no-pdf-viewer");

  // The offline copy holds each PDF in its link. A browser opens a large one only from a blob.
  for (const link of document.querySelectorAll("a[data-embed][href^='data:']")) {
    const text = atob(link.getAttribute("href").split(",")[1]);
    const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
    link.href = URL.createObjectURL(new Blob([bytes], { type: "application/pdf" }));
    // A team's own figure.html may not show the pictures of the pages.
    if (!navigator.pdfViewerEnabled || link.closest(".figure")?.querySelector(".sheet")) continue;
    const object = iap.element("object", { type: "application/pdf", data: link.href });
    object.setAttribute("aria-label", link.dataset.embed);
    link.parentElement.after(object);
  }
})();
