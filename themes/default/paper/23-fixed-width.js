// Fitting fixed-width text to its sheet. Columns are never wrapped: they are set a little smaller,
// or else split into slices that each repeat the rows' labels.
(window.iapBeforeLayout ??= []).push(() => {
  const CHARACTER_WIDTH = (0.6001 * 4) / 3; // in pixels, for each point of the font's size
  const [USUAL_SIZE, SMALLEST_SIZE] = [9.5, 8];
  const textOf = (row) => row.textContent.trimEnd();

  // copyOf returns a row's nodes from one character up to another, with their links and marks.
  function copyOf(row, from, to) {
    const copy = row.cloneNode(true);
    const walker = document.createTreeWalker(copy, NodeFilter.SHOW_TEXT);
    for (let at = 0; walker.nextNode(); ) {
      const text = walker.currentNode.data;
      walker.currentNode.data = text.slice(Math.max(0, from - at), Math.max(0, to - at));
      at += text.length;
    }
    all("*", copy).filter((part) => part.textContent === "").forEach((part) => part.remove());
    return [...copy.childNodes];
  }

  // A rule or a row of dots can be cut anywhere.
  const splitsWord = (text, at) => at < text.length && /^\S\S$/.test(text.slice(at - 1, at + 1)) && !/^([-=_.*])\1$/.test(text.slice(at - 1, at + 1));

  // sliceEnd returns the column at which a slice ends: the last one that splits the fewest words.
  // Of those, one in a wide gap is best, since it keeps "SW 12" in one piece.
  function sliceEnd(texts, from, room) {
    const costIn = (text, at) => {
      if (splitsWord(text, at)) return 100;
      return /\S \S/.test(text.slice(at - 2, at + 2)) ? 1 : 0;
    };
    const costAt = (at) => texts.reduce((sum, text) => sum + costIn(text, at), 0);
    let best = from + room;
    for (let at = best, lowest = Infinity; at > from + room / 2 && lowest > 0; at--) {
      const cost = costAt(at);
      if (cost < lowest) [best, lowest] = [at, cost];
    }
    return best;
  }

  // wordStart moves a row's own cut back to the start of the word that it would split, unless that is far.
  function wordStart(text, at, reach) {
    let start = at;
    while (start > at - reach && splitsWord(text, start)) start--;
    return splitsWord(text, start) ? at : start;
  }

  // labelOf returns the start of a row. A short row of plain words is a subheading, and is all label.
  const labelOf = (text, width, longest) => (text.length <= longest && !/\d|\.|\S {2}/.test(text) ? text : text.slice(0, width));

  function split(pre, room) {
    const rows = [...pre.children];
    const texts = rows.map(textOf);
    const width = widthOf(pre);
    const labels = Math.min(Number(pre.dataset.labels), Math.floor(room / 3));
    const slices = [];
    // Each row has its own cut, and a slice starts at the first of them, so every word keeps its column.
    let starts = texts.map(() => 0);
    for (let from = 0; from < width; from = Math.min(...starts)) {
      const label = from === 0 ? 0 : labels;
      const free = room - label - (label > 0 ? 1 : 0);
      const to = width - from <= free ? width : sliceEnd(texts, from, free);
      const ends = texts.map((text) => wordStart(text, to, Math.floor(free / 4)));
      const slice = pre.cloneNode(false);
      rows.forEach((row, i) => {
        const line = row.cloneNode(false);
        const start = Math.max(from, starts[i]);
        if (label > 0) line.append(labelOf(texts[i], label, Math.min(start, room)).padEnd(label + 1));
        line.append(" ".repeat(start - from), ...copyOf(row, start, Math.min(ends[i], texts[i].length)), "\n");
        slice.append(line);
      });
      slices.push(slice);
      starts = ends;
    }
    const noteFor = (i) => element("div", "slice-note", `More columns of the same rows (part ${i + 1} of ${slices.length})`);
    pre.replaceWith(...slices.flatMap((slice, i) => (i === 0 ? [slice] : [noteFor(i), slice])));
  }

  const widthOf = (pre) => [...pre.children].reduce((most, row) => Math.max(most, textOf(row).length), 0);

  const blocks = all("pre.columns");
  const rooms = blocks.map((pre) => pre.clientWidth);
  blocks.forEach((pre, i) => {
    const fitting = rooms[i] / (widthOf(pre) * CHARACTER_WIDTH);
    if (fitting >= USUAL_SIZE) return;
    const size = fitting >= SMALLEST_SIZE ? Math.floor(fitting * 10) / 10 : SMALLEST_SIZE + 0.5;
    pre.style.fontSize = `${size}pt`;
    if (fitting < SMALLEST_SIZE) split(pre, Math.max(12, Math.floor(rooms[i] / (size * CHARACTER_WIDTH))));
  });
});
