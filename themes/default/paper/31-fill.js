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
  const tableHeights = blocks.map((block) => block.querySelector(":scope > table")?.offsetHeight);

  const samples = blocks.map(addLine);
  const least = samples.map((line) => boxOf(line).height);
  blocks.forEach((block, i) => {
    samples[i].remove();
    const count = Math.max(Math.floor(spare[i] / Math.max(spacing[i], least[i])), spare[i] >= least[i] ? 1 : 0);
    // Room too small for a line goes to the rows that there are.
    if (count === 0 && tableHeights[i]) block.querySelector(":scope > table").style.height = `${tableHeights[i] + spare[i]}px`;
    for (let n = 0; n < count; n++) addLine(block).style.height = `${Math.floor((spare[i] * (n + 1)) / count) - Math.floor((spare[i] * n) / count)}px`;
  });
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
