// A large period's offline copy holds its search data and most of its pages compressed. This puts them in place.
async function iapUnpack(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  const unpacked = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  const [search, ...pages] = unpacked.split("<next-part>");
  window.iapSearch = JSON.parse(search);
  document.querySelectorAll("[data-packed]").forEach((section, i) => {
    section.innerHTML = pages[i];
  });
  // The place in the address may only now exist.
  if (location.hash) location.replace(location.hash);
}
