// What the screen's scripts share. They are joined in the order of their names, and run once the page is parsed.
window.iap = {
  // Within offline.html every page is a section of the one document.
  offline: "offline" in document.body.dataset,
  // folder leads to the period whose pages are searched.
  folder: "",

  element(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  },

  // href returns the address of a page of the period, or of a place in it.
  href(stem, anchor) {
    const id = encodeURIComponent(anchor ? `${stem}--${anchor}` : stem);
    if (iap.offline) return `#${id}`;
    return `${iap.folder}${encodeURIComponent(stem)}.html${anchor ? `#${id}` : ""}`;
  },

  // data resolves to the period's search data. Loading a script is the one way that works from file://.
  data() {
    if (iap.offline) return Promise.resolve(window.iapSearch);
    const src = `${iap.folder}search.js`;
    if (iap.loading?.src !== src) {
      const promise = new Promise((resolve, reject) => {
        const onerror = () => {
          iap.loading = null;
          reject(new Error(`${src} did not load`));
        };
        document.head.append(iap.element("script", { src, onerror, onload: () => resolve(window.iapSearch) }));
      });
      iap.loading = { src, promise };
    }
    return iap.loading.promise;
  },

  // target returns the element that the address leads to, if any.
  target() {
    try {
      return document.getElementById(decodeURIComponent(location.hash.slice(1)));
    } catch {
      return null; // The address has a malformed escape.
    }
  },
};
