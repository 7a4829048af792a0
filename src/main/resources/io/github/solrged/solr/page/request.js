// Turns the form's values into a request to /select, and that into a command to copy.

import { parameters, selectUrl } from './solr.js';

export const PAGE_SIZE = 12;

const COSTS = ['costs', 'vertexIns', 'vertexDel', 'vertexSub', 'edgeIns', 'edgeDel', 'edgeSub'];
const LABELS = ['vertexLabel', 'edgeLabel'];
const LOCAL_PARAMETERS = new Map([
  ['nearest', ['topK', ...COSTS, ...LABELS]],
  ['threshold', ['tau', ...COSTS, ...LABELS]],
  ['subgraph', ['mode', 'induced', ...LABELS]],
  ['substructure', ['stereo']],
  ['smarts', ['stereo']],
]);

export const parserOf = ({ search }) =>
  ['subgraph', 'substructure', 'smarts'].includes(search) ? search : 'ged';

/** Whether a hit is the whole query, which is then read as a document is. */
export const isWhole = (search) =>
  search.search === 'substructure'
    ? Boolean(search.whole)
    : search.search === 'subgraph' && search.mode === 'equals';

export const hasQuery = (search) => search.g.trim() !== '';
export const pageOf = (search) => Math.max(1, parseInt(search.page, 10) || 1);

/** The search itself or, with no query graph, a list of the documents that have a graph. */
export function requestFor(search, schema, field) {
  const stored = [...new Set([schema.key, schema.title, field.stored])].filter(Boolean);
  const common = {
    fq: search.fq.trim(),
    start: (pageOf(search) - 1) * PAGE_SIZE || undefined,
    rows: PAGE_SIZE,
  };
  if (!hasQuery(search)) {
    return { q: `${field.name.replace(/\W/g, '\\$&')}:*`, fl: stored.join(), ...common };
  }
  const parser = parserOf(search);
  const names = ['f', ...(LOCAL_PARAMETERS.get(search.search) ?? [])];
  const local = names
    .filter((name) => search[name])
    .map((name) => `${name}=${quoteLocal(search[name])}`);
  if (search.search === 'nearest') local.push('approximate=true');
  if (parser === 'substructure' && isWhole(search)) local.push('mode=equals');
  return {
    q: `{!${parser} ${local.join(' ')} v=$g}`,
    g: search.g,
    fl: [...stored, parser === 'ged' ? '[ged]' : '[subgraph]'].join(),
    ...common,
    timeAllowed: Math.ceil(search.seconds * 1000) || undefined,
  };
}

/** A nearest search first shows the best that it finds in this many milliseconds. */
const FIRST_LOOK = 800;

/** The same request with little time, or nothing if it has no first look to give. */
export const firstLook = (search, request) =>
  search.search === 'nearest' &&
  hasQuery(search) &&
  !request.start &&
  !(request.timeAllowed <= FIRST_LOOK) && { ...request, timeAllowed: FIRST_LOOK };

/** Overrides what an application's /select may have as defaults, and asks for the stage counts. */
export const asSent = (request) => ({
  ...request,
  // A cached answer would come without counts.
  q: request.q.replace(/ v=\$g}$/, ' cache=false$&'),
  defType: 'lucene',
  sort: 'score desc',
  group: false,
  facet: false,
  hl: false,
  debug: 'timing',
});

export function asCommand(request) {
  const options = parameters(request).map(
    ([name, value]) => `--data-urlencode ${quoteShell(`${name}=${value}`)}`,
  );
  return [`curl ${quoteShell(selectUrl.href)}`, ...options].join(' \\\n  ');
}

const quoteLocal = (value) =>
  /^[\w.]+$/.test(value) ? value : `"${value.replace(/["\\]/g, '\\$&')}"`;
const quoteShell = (text) => `'${text.replaceAll("'", "'\\''")}'`;
