// Layout and printing take memory for every row and sheet that is showing, so a long document shows a part at a time.

const MANY_ROWS = 1000;
const SAMPLE_ROWS = 200;

// hideMostRows leaves in each very long table only enough rows to size its columns. It returns the hidden ones.
function hideMostRows() {
  const long = all(".page tbody").filter((body) => body.childElementCount > MANY_ROWS);
  const hidden = long.flatMap((body) => {
    const rows = [...body.children];
    const widest = widestRows(rows);
    return rows.slice(SAMPLE_ROWS).filter((row) => !widest.has(row));
  });
  hidden.forEach(hide);
  return hidden;
}

// widestRows returns, for each column, the row with the longest text and the row with the longest word.
function widestRows(rows) {
  const best = new Map();
  const offer = (measure, length, row) => {
    if (length > (best.get(measure)?.length ?? 0)) best.set(measure, { length, row });
  };
  for (const row of rows.filter((row) => !row.matches(".heading"))) {
    [...row.children].forEach((cell, column) => {
      const text = cell.textContent;
      offer(`text ${column}`, text.length, row);
      text.split(/\s/).forEach((word) => offer(`word ${column}`, word.length, row));
    });
  }
  return new Set([...best.values()].map(({ row }) => row));
}

const hide = (node) => node.style.setProperty("display", "none");
const show = (node) => node.style.removeProperty("display");

// Left to itself, the browser keeps the layout of hidden sheets until its memory has grown several times over.
// Only the browser that iap starts has gc.
const freeMemory = () => window.gc?.();

// splitIntoParts returns the sheets as one part, or as several if iap has set window.iapPartSheets.
// For several, it gives iap window.iapShowPart, which leaves only one of them in the document.
function splitIntoParts(sheets) {
  const size = window.iapPartSheets ?? Infinity;
  if (sheets.length <= size) return [sheets];
  const parts = Array.from({ length: Math.ceil(sheets.length / size) }, (_, n) => sheets.slice(n * size, (n + 1) * size));
  const parents = new Map(sheets.map((sheet) => [sheet, sheet.parentElement]));
  window.iapShowPart = (n) => {
    all(".sheet").forEach((sheet) => sheet.remove());
    parts[n].forEach((sheet) => parents.get(sheet).append(sheet));
    freeMemory();
  };
  return parts;
}
