// "Find my assignment": the box, its results, and landing on the row.
(() => {
  "use strict";
  const { element } = iap;
  const box = document.getElementById("search");
  if (!box) return;
  const most = 40;
  const input = box.querySelector("input");
  const status = element("p", {});
  const list = element("ul", {});
  const panel = element("div", { className: "results", hidden: true }, status, list);
  status.setAttribute("role", "status");
  box.append(panel);

  function result({ name, details, page, anchor }) {
    const link = element("a", { href: iap.href(page.stem, anchor) }, element("b", {}, name), " ", element("span", {}, details.join(" · ")));
    if (anchor) link.append(" ", element("small", {}, [page.label, page.subject ?? page.title].filter(Boolean).join(" · ")));
    return element("li", {}, link);
  }

  function summary(count) {
    const where = iap.searched ? ` in ${iap.searched}` : "";
    if (input.value.trim() === "") return `Type a name, a resource, a unit or a channel${where}.`;
    if (count === 0) return `Nothing${where} matches. Try a last name, or fewer words.`;
    if (count > most) return `The best ${most} of ${count} matches${where}. Type more to narrow them.`;
    return `${count} ${count === 1 ? "match" : "matches"}${where}`;
  }

  async function search() {
    panel.hidden = false;
    try {
      const found = iap.match(await iap.data(), input.value);
      list.replaceChildren(...found.slice(0, most).map(result));
      status.textContent = summary(found.length);
    } catch {
      status.textContent = "The search could not be loaded. Check your signal, or use the contents.";
    }
  }

  function open() {
    input.focus();
    input.select();
  }

  input.addEventListener("input", search);
  input.addEventListener("focus", search);
  box.addEventListener("keydown", async (event) => {
    const stops = [input, ...list.querySelectorAll("a")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      stops[stops.indexOf(event.target) + step]?.focus();
    } else if (event.key === "Escape") {
      event.preventDefault(); // Otherwise the browser empties the box, which starts a new search.
      input.focus();
      panel.hidden = true;
    } else if (event.key === "Enter" && event.target === input) {
      await search();
      list.querySelector("a")?.click();
    }
  });
  list.addEventListener("click", () => {
    panel.hidden = true;
    input.blur();
  });

  const find = element("button", { type: "button", className: "find", onclick: open }, "Find");
  const tools = document.querySelector(".tools");
  tools?.insertBefore(find, tools.querySelector(".medical"));
  for (const type of ["click", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      if (!box.contains(target) && target !== find) panel.hidden = true;
    });
  }
  document.addEventListener("keydown", (event) => {
    if (event.key !== "k" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    open();
  });
})();
