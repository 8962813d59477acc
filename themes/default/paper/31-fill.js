// Filling a short form's sheet with lines to write on.

function ruleSpareRoom() {
  const blocks = all(".stack > .block.grows:not(.cut)").filter((block) => block.querySelector(":scope > table > template") || isBlankProse(block));
  // Heights are pinned first, or a block would grow as its new lines are added.
  const pinned = [...new Set(blocks.map((block) => block.closest(".flow")))].flatMap((flow) => all(":scope > .row, .stack > .block", flow));
  const heights = pinned.map((part) => boxOf(part).height);
  pinned.forEach((part, i) => (part.style.cssText += `;flex:none;height:${heights[i]}px`));
  // An empty table's one row is removed, so that all its lines are alike.
  blocks.forEach((block) => block.querySelector(":scope > table:has(> template) tr.blank")?.remove());
  const spare = blocks.map(spareHeight);
  const spacing = blocks.map((block) => parseFloat(getComputedStyle(block.querySelector(":scope > table") ?? block).getPropertyValue("--ruling")));
  const rows = blocks.map((block) => all(":scope > table > tbody > tr", block).map((row) => ({ row, height: boxOf(row).height })));

  const samples = blocks.map(addLine);
  const least = samples.map((line) => boxOf(line).height);
  blocks.forEach((block, i) => {
    samples[i].remove();
    const count = Math.max(Math.floor(spare[i] / Math.max(spacing[i], least[i])), spare[i] >= least[i] ? 1 : 0);
    if (count === 0) stretchRows(rows[i], spare[i]);
    for (let n = 0; n < count; n++) addLine(block).style.height = `${Math.floor((spare[i] * (n + 1)) / count) - Math.floor((spare[i] * n) / count)}px`;
  });
}

// stretchRows shares out room that is too small for a line. Setting the table's own height would not do:
// the browser measures upright column heads too short, and gives the rows more room than there is.
function stretchRows(rows, spare) {
  const each = Math.floor((spare * 64) / rows.length) / 64; // the browser lays out in 64ths of a pixel
  if (each > 0) rows.forEach(({ row, height }) => (row.style.height = `${height + each}px`));
}

const isBlankProse = (block) => block.matches(".blank-form .block") && block.querySelector(":scope > .prose:empty");

function spareHeight(block) {
  const prose = block.querySelector(":scope > .prose");
  const last = block.lastElementChild;
  return prose ? prose.clientHeight - 12 : Math.round(boxOf(block).bottom - boxOf(last).bottom - parseFloat(getComputedStyle(last).marginBottom));
}

function addLine(block) {
  const table = block.querySelector(":scope > table");
  const line = table ? table.querySelector("template").content.firstElementChild.cloneNode(true) : element("div", "line");
  line.ariaHidden = "true";
  (table ? (table.tBodies[0] ?? table.insertBefore(document.createElement("tbody"), table.tFoot)) : block.querySelector(".prose")).append(line);
  return line;
}
