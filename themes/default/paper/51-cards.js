// Each sheet of T-cards is measured once and then stands empty until the pages are cut. Laying out
// all the later cards again for each sheet would take quadratic time.
(window.iapBeforeLayout ??= []).push(() => {
  const racks = all(".rack");
  const heights = racks.map((rack) => rack.offsetHeight);
  const room = racks.length > 0 ? flowOf(racks[0].closest(".page")).clientHeight : 0;
  racks.forEach((rack, i) => {
    if (heights[i] >= room - CONTINUES_HEIGHT) return; // this one has to be cut, so it must show what it holds
    rack.style.height = `${heights[i]}px`;
    rack.classList.add("measured");
  });
});
