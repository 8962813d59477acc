// This runs before the page is drawn, so that a reader in the dark never gets a white flash.
document.documentElement.classList.add("scripted");
try {
  const scheme = localStorage.getItem("iap-scheme");
  if (scheme) document.documentElement.dataset.scheme = scheme;
} catch {
  // If storage is blocked, the page follows the system's preference.
}
