// On the 203, a long title in Operations runs into the unit's cell if that is empty.
(window.iapBeforeLayout ??= []).push(() => {
  for (const unit of all(".form-203 .key-operations td:first-child + td:empty:not(:last-child)")) {
    const title = unit.previousElementSibling;
    if (title.textContent.length <= "Branch Director".length) continue;
    title.colSpan = 2;
    unit.remove();
  }
});
