// This follows the theme's paper script in a test. It reports where each numbered row fell, and
// all text that lies over other text or outside its sheet.
window.iapReady = window.iapReady.then((layout) => {
  const faults = layout.overflows.map((stem) => `${stem}: the paper script says that it does not fit`);
  const rowsBySheet = {};
  for (const sheet of all(".sheet")) {
    const stem = sheet.dataset.stem;
    const lines = linesOn(sheet);
    const rows = lines.flatMap((line) => line.text.match(/(?<=q)\d+(?=z)/g) ?? []).map(Number);
    (rowsBySheet[stem] ??= []).push([...new Set(rows)]);
    faults.push(...faultsOn(sheet, lines).map((fault) => `${stem}: ${fault}`));
  }
  // Printing thousands of sheets would take minutes, and would show only what has been measured here.
  document.querySelector("main").remove();
  return { faults, rowsBySheet };
});

// linesOn returns the box of each line of text on a sheet, from the top down.
function linesOn(sheet) {
  const lines = [];
  const walker = document.createTreeWalker(sheet, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode;
    if (node.data.trim() === "") continue;
    textRange.selectNodeContents(node);
    for (const box of textRange.getClientRects()) {
      if (box.width > 0 && box.height > 0) lines.push({ node, text: node.data, box });
    }
  }
  return lines.sort((a, b) => a.box.top - b.box.top);
}

function faultsOn(sheet, lines) {
  const TOUCHING = 3; // a line's box is a little taller than its letters
  const faults = [];
  const flow = flowOf(sheet);
  const [paper, room] = [boxOf(sheet), boxOf(flow ?? sheet)];
  lines.forEach(({ node, text, box }, i) => {
    const bounds = flow?.contains(node) ? room : paper;
    if (box.bottom > bounds.bottom + 1 || box.right > bounds.right + 1) faults.push(`"${text}" is outside its frame`);
    for (let j = i + 1; j < lines.length && lines[j].box.top < box.bottom - TOUCHING; j++) {
      const other = lines[j].box;
      if (Math.min(box.right, other.right) - Math.max(box.left, other.left) > TOUCHING) faults.push(`"${text}" is over "${lines[j].text}"`);
    }
  });
  return faults;
}
