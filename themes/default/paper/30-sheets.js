// Flowing a page onto as many sheets as it needs.

const CONTINUES_HEIGHT = 17;
const flowOf = (sheet) => sheet.querySelector(":scope > article > .flow");

function limitOf(flow) {
  const style = getComputedStyle(flow);
  return boxOf(flow).bottom - parseFloat(style.paddingBottom) - parseFloat(style.borderBottomWidth);
}

function overflows(flow) {
  const last = all(":scope > :not(.continues)", flow).at(-1);
  return last !== undefined && boxOf(last).bottom > limitOf(flow) + 1;
}

// makeRoom moves into the flow any block of the head or foot that is too long to repeat on every sheet.
function makeRoom(sheet) {
  const flow = flowOf(sheet);
  while (flow.clientHeight < sheet.clientHeight * 0.35) {
    const blocks = all(":is(.head, .foot) > .block", sheet);
    if (blocks.length === 0) return;
    const contentHeight = (block) => [...block.children].reduce((sum, child) => sum + child.offsetHeight, 0);
    const tallest = blocks.reduce((a, b) => (contentHeight(b) > contentHeight(a) ? b : a));
    const [row, stack] = [element("div", "row"), element("div", "stack")];
    row.style.cssText = "--grow:0;--width:100";
    flow[tallest.parentElement.matches(".head") ? "prepend" : "append"](row);
    row.append(stack);
    stack.append(tallest);
  }
}

// frameOf returns what every later sheet of a page repeats: all but its flow.
function frameOf(sheet) {
  const flow = flowOf(sheet);
  const empty = emptyCopy(flow);
  flow.replaceWith(empty);
  const frame = withoutIds(sheet);
  empty.replaceWith(flow);
  all(".landing", frame).forEach((landing) => landing.remove());
  all(".title", frame).forEach((title) => title.replaceWith(markContinued(withoutIds(title))));
  return frame;
}

const nextBreak = (flow) => flow.querySelector(".row ~ .new-page");

// closeUp tightens a sheet's spacing if that saves a page. The type stays the same size.
function closeUp(sheet) {
  const flow = flowOf(sheet);
  const last = nextBreak(flow)?.previousElementSibling ?? flow.lastElementChild;
  const excess = () => boxOf(last).bottom - limitOf(flow) + (nextBreak(flow) ? CONTINUES_HEIGHT : -1);
  if (excess() <= 0 || excess() > flow.clientHeight * 0.3) return;
  sheet.classList.add("snug");
  if (excess() > 0) sheet.classList.remove("snug");
}

// runOn starts a form's next page right after a few lines that spilled over, so that they do not take a whole sheet.
// An appendix always starts a sheet.
function runOn(flow) {
  const next = nextBreak(flow);
  if (!next || flow.firstElementChild.matches(".new-page") || next.querySelector("[class*='key-appendix_']")) return;
  if (boxOf(next).top - boxOf(flow).top < flow.clientHeight / 3) next.classList.remove("new-page");
}

// tooShortForTitle returns the rows that end a sheet, if the title that runs down their margin is longer than they are.
function tooShortForTitle(flow) {
  const title = all(".band-block.upright > .caption", flow).at(-1);
  if (!title || boxOf(title).bottom <= boxOf(flow.lastElementChild).bottom) return [];
  const rows = [...flow.children];
  const from = rows.indexOf(title.closest(".row"));
  return from > 0 ? rows.slice(from) : [];
}

const setAside = (sheet) => sheet.style.setProperty("content-visibility", "hidden");

function takeUp(sheet) {
  sheet.style.removeProperty("content-visibility");
  show(sheet);
}

// A sheet that is set aside keeps its layout, which saves time later. A very long page cannot afford the memory.
const MOST_SET_ASIDE = 30;

// flowOntoSheets adds sheets until the page fits, and returns the last one.
function flowOntoSheets(sheet) {
  const frame = frameOf(sheet);
  closeUp(sheet);
  let finished = 0;
  for (let flow = flowOf(sheet); overflows(flow) || nextBreak(flow) || release(flow); flow = flowOf(sheet)) {
    const room = flow.clientHeight;
    const cutFlow = () => (room > 80 ? cutDown(flow, limitOf(flow) - CONTINUES_HEIGHT, room, true) : null);
    const rest = cutFlow();
    if (rest === null || rest === flow) break;
    // Cutting can reflow what stays, so look again.
    while (overflows(flow)) {
      const more = cutFlow();
      if (more === null || more === flow) break;
      rest.prepend(...more.childNodes);
    }
    rest.prepend(...tooShortForTitle(flow));
    flow.append(element("div", "continues", "Continues on the next page"));
    sheet.querySelector(".turn .next")?.remove();

    const next = frame.cloneNode(true);
    flowOf(next).replaceWith(rest);
    sheet.after(next);
    finished++;
    if (finished > MOST_SET_ASIDE) hide(sheet);
    else setAside(sheet);
    if (finished % MOST_SET_ASIDE === 0) freeMemory();
    sheet = next;
    runOn(rest);
    closeUp(sheet);
  }
  return sheet;
}

function paginate(pages) {
  const flowing = pages.filter(flowOf);
  all(LONG).forEach(holdBack);
  flowing.forEach(makeRoom);
  const rooms = flowing.map((sheet) => flowOf(sheet).clientHeight);
  flowing.forEach((sheet, i) => sheet.style.setProperty("--room", `${rooms[i]}px`));
  const needsMore = (flow) => overflows(flow) || flow.querySelector(".new-page") || all(LONG, flow).some((node) => held.has(node));
  const long = flowing.filter((sheet) => needsMore(flowOf(sheet)));
  // Each cut would cost time for every other sheet too, so the browser is told to skip the others.
  pages.forEach(setAside);
  for (const sheet of long) {
    takeUp(sheet);
    setAside(flowOntoSheets(sheet));
  }
  all(".sheet").forEach(takeUp);
}

// numberSheets writes the page numbers, and returns where each page fell.
function numberSheets(sheets) {
  const spans = new Map();
  sheets.forEach((sheet, i) => {
    const stem = sheet.dataset.stem;
    if (!spans.has(stem)) spans.set(stem, { stem, first: i + 1, count: 0 });
    spans.get(stem).count++;
  });
  const planTotal = Number(document.body.dataset.total);
  sheets.forEach((sheet, i) => {
    const { first, count } = spans.get(sheet.dataset.stem);
    const nth = i + 1 - first;
    const number = sheet.dataset.first ? Number(sheet.dataset.first) + nth : i + 1;
    const inPlan = `IAP Page ${number} of ${planTotal || sheets.length}`;
    // Whoever fills in a blank may well need a second one.
    const own = count === 1 && sheet.querySelector(".blank-form") ? "Page ____ of ____" : `Page ${nth + 1} of ${count}`;
    const text = { plan: inPlan, own, none: nth > 0 && !planTotal ? inPlan : "" }[sheet.dataset.numbering];
    all(".page-number", sheet).forEach((slot) => (slot.textContent = text));
  });
  if (!planTotal) all("[data-page-of]").forEach((slot) => (slot.textContent = spans.get(slot.dataset.pageOf)?.first ?? ""));
  return [...spans.values()];
}
