// Sorts periods by the reader's clock into those in effect now, next, later and ended. The site's
// pages and a share's status.js both use this, so that they agree. timesOf gives a period's start
// and end in seconds, and whether it is a draft.
window.iapByClock = (periods, timesOf = (period) => period) => {
  const now = Date.now() / 1000;
  const all = periods.map((period) => ({ ...timesOf(period), period }));
  const only = (list) => list.map((p) => p.period);
  const coming = all.filter((p) => now < p.start).sort((a, b) => a.start - b.start);
  return {
    now: only(all.filter((p) => p.start <= now && now < p.end).sort((a, b) => a.draft - b.draft || b.start - a.start)),
    next: only(coming.filter((p) => p.start === coming[0].start)),
    later: only(coming.filter((p) => p.start !== coming[0].start)),
    ended: only(all.filter((p) => p.end <= now).sort((a, b) => b.start - a.start)),
  };
};
