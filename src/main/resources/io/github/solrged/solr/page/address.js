// Keeps the search in the address. The fragment is never sent, so Solr's 8 KB limit does not apply.

const LONGEST_GRAPH = 200_000;

/** The form's values that differ from its defaults, with `page` and `hit`. */
export const readAddress = () => ({
  ...Object.fromEntries(new URLSearchParams(location.hash.slice(1))),
  ...history.state,
});

export function writeAddress(values) {
  const { g, ...others } = values;
  // Browsers refuse very long addresses, so such a graph stays in the history entry alone.
  const fits = (g ?? '').length <= LONGEST_GRAPH;
  const entries = Object.entries(fits ? values : others).filter(([, value]) => value !== undefined);
  const hash = `#${new URLSearchParams(entries)}`;
  const isNew = hash !== (location.hash || '#') || readAddress().g !== g;
  if (isNew) history.pushState(fits ? null : { g }, '', hash);
}
