// The switch between the light and the dark scheme. scheme.js applies the reader's choice on later pages.
(() => {
  "use strict";
  const root = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const other = () => ((root.dataset.scheme ?? (system.matches ? "dark" : "light")) === "dark" ? "light" : "dark");
  const button = iap.element("button", { type: "button", className: "scheme" });

  function label() {
    button.dataset.to = other();
    button.textContent = other() === "dark" ? "Dark" : "Light";
    button.setAttribute("aria-label", `${button.textContent} scheme`);
  }

  button.addEventListener("click", () => {
    root.dataset.scheme = other();
    label();
    try {
      // Choosing the system's own scheme forgets the choice, so the page again turns dark when the phone does.
      if ((root.dataset.scheme === "dark") === system.matches) localStorage.removeItem("iap-scheme");
      else localStorage.setItem("iap-scheme", root.dataset.scheme);
    } catch {
      // The choice then lasts for this page only.
    }
  });
  system.addEventListener("change", label);
  label();
  document.querySelector(".tools")?.append(button);
})();
