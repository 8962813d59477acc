// Filling a short form's sheet with lines to write on.

const LINE_HEIGHT = 23;

function ruleSpareRoom() {
  const blocks = all(".stack > .block.grows:not(.cut)").filter((block) => block.querySelector(":scope > table > template") || isBlankProse(block));
  // Heights are pinned first, or the new lines would win their block more of the sheet.
  const pinned = [...new Set(blocks.map((block) => block.closest(".flow")))].flatMap((flow) => all(":scope > .row, .stack > .block", flow));
  const heights = pinned.map((part) => boxOf(part).height);
  const spare = blocks.map(spareHeight);
  pinned.forEach((part, i) => (part.style.cssText += `;flex:none;height:${heights[i]}px`));

  const samples = blocks.map(addLine);
  const least = samples.map((line) => boxOf(line).height);
  blocks.forEach((block, i) => {
    samples[i].remove();
    const count = Math.max(Math.floor(spare[i] / Math.max(LINE_HEIGHT, least[i])), spare[i] >= least[i] ? 1 : 0);
    for (let n = 0; n < count; n++) addLine(block).style.height = `${Math.floor((spare[i] * (n + 1)) / count) - Math.floor((spare[i] * n) / count)}px`;
  });
}

const isBlankProse = (block) => block.matches(".blank-form .block") && block.querySelector(":scope > .prose:empty");

function spareHeight(block) {
  const prose = block.querySelector(":scope > .prose");
  return prose ? prose.clientHeight - 12 : boxOf(block).bottom - boxOf(block.lastElementChild).bottom;
}

function addLine(block) {
  const table = block.querySelector(":scope > table");
  const line = table ? table.querySelector("template").content.firstElementChild.cloneNode(true) : element("div", "line");
  line.ariaHidden = "true";
  (table ? (table.tBodies[0] ?? table.insertBefore(document.createElement("tbody"), table.tFoot)) : block.querySelector(".prose")).append(line);
  return line;
}
