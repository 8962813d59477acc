// Fitting maps and attachments into their frames.

const POINTS_PER_PIXEL = 0.75;

// fitFigures returns the box, in points, into which each page of an outside PDF is to be stamped.
function fitFigures(sheets) {
  const boxes = all(".figure-box[data-w]");
  const rooms = boxes.map((box) => [boxOf(box), boxOf(box.closest(".sheet"))]);
  return boxes.flatMap((box, i) => {
    const [room, paper] = rooms[i];
    const [roomW, roomH] = [room.width * POINTS_PER_PIXEL, room.height * POINTS_PER_PIXEL];
    const sized = "sized" in box.dataset;
    const scale = Math.min(roomW / box.dataset.w, roomH / box.dataset.h, sized ? 1 : Infinity);
    const [w, h] = [box.dataset.w * scale, box.dataset.h * scale];
    box.firstElementChild.style.cssText = `width:${w}pt;height:${h}pt`;

    const sheet = box.closest(".sheet");
    if (sized && scale > 0.998) sheet.querySelector(".scale-note")?.replaceChildren();
    // A title of two lines leaves less room than the program allowed for.
    sheet.querySelector(".scale-note .percent")?.replaceChildren(Math.max(1, Math.floor(100 * scale)));
    if (!box.dataset.pdfPage) return [];
    const x = (room.left - paper.left) * POINTS_PER_PIXEL + (roomW - w) / 2;
    const y = (room.top - paper.top) * POINTS_PER_PIXEL + (roomH - h) / 2;
    return [{ stem: sheet.dataset.stem, sheet: sheets.indexOf(sheet) + 1, pdfPage: Number(box.dataset.pdfPage), x, y, w, h }];
  });
}
