// Ranks the period's people, resources, units and channels against what a reader types.
(() => {
  "use strict";

  // Letters and digits count as separate words, so that "TAC3" is "Tac 3", but "Crew 1-1" is not "Crew 11".
  const wordsOf = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().match(/\p{L}+|\p{N}+/gu) ?? [];

  function entry(name, details, page, anchor) {
    const fields = [name, ...details].map(wordsOf);
    // Names that share a cell, as "first / second", each match by themselves too.
    if (name.includes(" / ")) fields.push(...name.split(" / ").map(wordsOf));
    return { name, details, page, anchor, fields, all: [...fields.flat(), ...wordsOf(page.subject ?? "")] };
  }

  function entriesOf({ pages, tables }) {
    const byStem = new Map(pages.map((page) => [page.stem, page]));
    return [
      ...pages.map((page) => entry(page.subject ?? page.title, [page.label, page.subject && page.title].filter(Boolean), page)),
      ...tables.flatMap(({ stem, rows }) => rows.map((row) => {
        const [anchor, name, ...details] = row.split("\t");
        return entry(name, details, byStem.get(stem), anchor);
      })),
    ];
  }

  // cost is 0 if each typed word is one of words, more for each that only starts one, and Infinity if any is absent.
  function cost(typed, words) {
    const left = [...words];
    let total = 0;
    for (const word of typed) {
      let i = left.indexOf(word);
      if (i < 0) {
        i = left.findIndex((w) => w.startsWith(word));
        total += 1;
      }
      if (i < 0) return Infinity;
      left.splice(i, 1);
    }
    return total;
  }

  // rank is lowest for the best match. Its ties keep the data's order, which has the 204s first.
  function rank(typed, e) {
    const phrase = typed.join(" ");
    if (e.fields.some((words) => words.join(" ") === phrase)) return 0;
    const inOneField = Math.min(...e.fields.map((words) => cost(typed, words)));
    if (inOneField < Infinity) return 1 + inOneField;
    const inside = e.fields.some((words) => words.join("").includes(typed.join("")));
    return Math.min(100 + cost(typed, e.all), inside ? 200 : Infinity);
  }

  const indexed = new WeakMap();

  iap.match = (data, query) => {
    const typed = wordsOf(query);
    if (typed.length === 0) return [];
    if (!indexed.has(data)) indexed.set(data, entriesOf(data));
    const ranked = indexed.get(data).map((e) => ({ e, rank: rank(typed, e) })).filter((m) => m.rank < Infinity);
    return ranked.sort((a, b) => a.rank - b.rank).map((m) => m.e);
  };
})();
