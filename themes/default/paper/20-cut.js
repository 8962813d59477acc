// Cutting content at the foot of a sheet.

const NEVER_CUT = "img, svg, hr, br, .box, .picture, .qr, .approval, .keep, pre.columns > span, .caption, h1, h2, h3, h4, h5, h6, thead";
// A lead introduces what follows it, so it is never the last thing on a sheet.
const LEADS = `.block > .caption, .unplaced > .caption, .wording, h2, h3, h4, h5, h6, colgroup, thead, tr.heading, .label,
  .slice-note,  .row:has(> .stack:only-child > .band-block:only-child)`;
const SIDE_BY_SIDE = ".row, tr";
const WIDEST_MARGIN = 16;

const isElement = (node, selector) => node.nodeType === Node.ELEMENT_NODE && node.matches(selector);
const isBlank = (node) => (node.nodeType === Node.TEXT_NODE ? node.data.trim() === "" : isElement(node, "template"));

// One range serves for all measuring, because the browser updates every range whenever a node moves.
const textRange = new Range();

function boxOf(node, length = node.length) {
  if (node.nodeType === Node.ELEMENT_NODE) return node.getBoundingClientRect();
  textRange.setStart(node, 0);
  textRange.setEnd(node, length);
  return textRange.getBoundingClientRect();
}

// cut takes from a node what lies below `limit`. It returns null if all of it stays, the node itself if
// all of it is to move, and otherwise a copy that holds the rest. `room` is the height of an empty sheet.
// With `first`, nothing is above the node on its sheet, so some of it must stay.
function cut(node, limit, room, first) {
  const box = boxOf(node);
  if (node.nodeType === Node.TEXT_NODE) return box.bottom <= limit - 2 ? null : cutText(node, limit - 2, first);
  if (box.bottom <= limit - WIDEST_MARGIN) return null;
  const style = getComputedStyle(node);
  if (box.bottom + parseFloat(style.marginBottom) <= limit + 0.5) return null;
  if (node.matches(NEVER_CUT) && box.height < room) return first ? null : node;
  if (!first && (box.top >= limit || box.height <= movesWholeUpTo(node, room))) return node;

  limit -= parseFloat(style.paddingBottom) + parseFloat(style.borderBottomWidth) + parseFloat(style.marginBottom);
  return (node.matches(SIDE_BY_SIDE) ? cutAcross : cutDown)(node, limit, room, first);
}

// movesWholeUpTo returns the height up to which a node moves to the next sheet in one piece.
function movesWholeUpTo(node, room) {
  if (node.matches("tr, pre.columns")) return 0.6 * room;
  return node.matches(".row, .block, li, p, .field") ? 70 : 0;
}

function cutText(text, limit, first) {
  let fits = 0;
  for (let over = text.length; over - fits > 1; ) {
    const middle = (fits + over) >> 1;
    if (boxOf(text, middle).bottom <= limit) fits = middle;
    else over = middle;
  }
  if (text.data.slice(0, fits).trim() === "") return first ? null : text;
  return text.splitText(fits);
}

// cutDown cuts a node whose children follow one another.
function cutDown(node, limit, room, first) {
  const children = [...node.childNodes];
  let contentAbove = false;
  for (let i = 0; i < children.length; i++) {
    const child = children[i];
    if (isBlank(child)) continue;
    if (isElement(child, "colgroup")) continue;
    const startsPage = contentAbove && isElement(child, ".new-page");
    const rest = startsPage ? child : cut(child, limit, room, first && !contentAbove);
    if (rest === null) {
      // A lead counts as content only if it is so tall that it nearly fills the sheet.
      contentAbove ||= !isElement(child, LEADS) || (boxOf(child).top < limit - room / 2 && boxOf(child).bottom > limit - 80);
      continue;
    }
    if (rest !== child) return continuation(node, [rest, ...children.slice(i + 1)], rest.nodeType === Node.ELEMENT_NODE);
    if (!contentAbove) return node;
    if (isElement(child, "tfoot")) return withLastRow(node, child);
    let from = i;
    while (from > 1 && i - from < 6 && (isBlank(children[from - 1]) || isElement(children[from - 1], LEADS))) from--;
    return continuation(node, children.slice(from), false);
  }
  return null;
}

// withLastRow moves a table's last row along with its total, which would mean little by itself.
function withLastRow(table, total) {
  const body = total.previousElementSibling;
  const last = body.lastElementChild;
  const canMove = last?.previousElementSibling?.matches(":not(.heading)") && boxOf(last).height < 100;
  return continuation(table, canMove ? [continuation(body, [last], false), total] : [total], false);
}

// cutAcross cuts a table's row or a row of blocks, each of whose children is cut at the same height.
function cutAcross(node, limit, room, first) {
  const children = [...node.children];
  const rests = children.map((child) => cut(child, limit, room, first));
  if (rests.every((rest) => rest === null)) return first ? null : node;
  if (rests.every((rest, i) => rest === children[i])) return node;
  const copy = emptyCopy(node);
  rests.forEach((rest, i) => {
    if (rest === children[i]) rest.replaceWith(emptyCopy(rest));
    if (rest !== null || node.matches("tr")) copy.append(rest ?? emptyCopy(children[i]));
  });
  if (node.matches("tr")) nameRow(node, copy);
  return copy;
}

// nameRow repeats the cell that says whose row this is.
function nameRow(row, copy) {
  const i = Math.max(0, all("col", row.closest("table")).findIndex((col) => col.matches(".key")));
  const [name, cell] = [row.cells[i], copy.cells[i]];
  if (cell && !cell.hasChildNodes() && name.textContent.length < 120) {
    cell.append(...(name.querySelector(".continued") ? withoutIds(name) : markContinued(withoutIds(name))).childNodes);
  }
}

function emptyCopy(node) {
  const copy = node.cloneNode(false);
  copy.removeAttribute("id");
  copy.classList.remove("new-page");
  return copy;
}

// withoutIds returns a deep copy to which no link leads, and which makes no bookmark.
function withoutIds(node) {
  let copy = node.cloneNode(true);
  if (copy.matches("h1, h2")) {
    const plain = element("div", `${copy.className} was-heading`);
    plain.append(...copy.childNodes);
    copy = plain;
  }
  [copy, ...all("[id]", copy)].forEach((part) => part.removeAttribute("id"));
  return copy;
}

function markContinued(node) {
  if (!node.querySelector(".continued")) node.append(" ", element("span", "continued", "(continued)"));
  return node;
}

// continuation moves children into a copy of their parent, and repeats the caption or the column heads over them.
// `firstIsRest` says that the first of them is the rest of a child that was cut.
function continuation(node, moved, firstIsRest) {
  const copy = emptyCopy(node);
  copy.append(...moved);
  node.classList.add("cut");
  const own = (selector) => all(`:scope > :is(${selector})`, node);
  if (node.matches("table")) {
    copy.prepend(...own("colgroup, thead").map(withoutIds));
  } else if (node.matches(".block, .unplaced")) {
    copy.prepend(...own(".caption").map((caption) => markContinued(withoutIds(caption))));
  } else if (node.matches("tbody") && !copy.firstElementChild?.matches(".heading") && own(".heading").length > 0) {
    copy.prepend(withoutIds(own(".heading").at(-1)));
    markContinued(copy.rows[0].cells[0]);
  } else if (node.matches("pre.columns")) {
    copy.prepend(...own("span").slice(0, Number(node.dataset.heads)).map(withoutIds));
  } else if (node.matches("ol")) {
    copy.start = node.start + node.children.length - (firstIsRest ? 1 : 0);
  } else if (node.matches("li")) {
    copy.classList.add("rest");
  }
  passHeld(node, copy);
  return copy;
}

// Laying out the whole rest of a long table for each sheet would take quadratic time. So only a little
// more than a sheet can take stays in the document, and the rest is held back.
const MOST_CHILDREN = 140;
const held = new WeakMap();

function holdBack(node) {
  if (node.children.length <= MOST_CHILDREN) return;
  const children = [...node.childNodes];
  const later = children.slice(children.indexOf(node.children[MOST_CHILDREN]));
  later.forEach((child) => child.remove());
  held.set(node, later.reverse());
}

function passHeld(from, to) {
  const later = held.get(from);
  if (!later) return;
  held.delete(from);
  while (later.length > 0 && to.childElementCount < MOST_CHILDREN) to.append(later.pop());
  held.set(to, later);
}

// release puts back what is still held on a sheet that seemed finished, and reports whether there was any.
function release(flow) {
  const holders = all(LONG, flow).filter((node) => held.get(node)?.length > 0);
  holders.forEach((node) => node.append(...held.get(node).splice(0).reverse()));
  return holders.length > 0;
}

const LONG = "tbody, .prose, .prose ul, .prose ol, .fixed-width, pre.columns";
