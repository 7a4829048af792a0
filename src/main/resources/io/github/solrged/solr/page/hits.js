// One page of hits, as drawn cards.

import { button, byId, html, plural } from './dom.js';
import { summarise } from './edit-list.js';
import { marksFor } from './marks.js';
import { picture } from './picture.js';
import { hasQuery, PAGE_SIZE, pageOf } from './request.js';

/**
 * A document of Solr's response, under names that do not depend on the schema. No document outside
 * the hits is nearer than `leftOut`.
 */
export function toHit(doc, position, schema, field, leftOut) {
  const first = (name) => [doc[name]].flat()[0];
  const id = String(doc[schema.key] ?? position + 1);
  const path = doc['[ged]'];
  const mapping = path?.mapping ?? doc['[subgraph]']?.mappings?.[0];
  return {
    id,
    title: String(first(schema.title) ?? id),
    text: first(field.stored),
    distance: path?.distance,
    lowerBound: path?.lowerBound,
    isSurelyHit: path?.distance <= leftOut,
    edits: path?.edits,
    mapping: mapping && new Map(Object.entries(mapping)),
  };
}

/** `actions` holds open(hit), searchFrom(hit), turnTo(page) and, unless it is still searching, goOn(). */
export function showHits(search, answer, hits, actions) {
  const { numFound } = answer.response;
  const isPartial = Boolean(answer.responseHeader?.partialResults);
  const time =
    hasQuery(search) &&
    answer.responseHeader &&
    `in ${answer.responseHeader.QTime.toLocaleString('en')} ms`;
  byId('summary').replaceChildren(
    headline(search, numFound, isPartial),
    ' ',
    html('small', {}, time),
  );
  const isBestSoFar = isPartial && search.search === 'nearest';
  byId('partial').hidden = !isPartial;
  byId('partial').replaceChildren(
    ...(isPartial ? cutNotice(search, isBestSoFar, actions.goOn) : []),
  );
  byId('warnings').replaceChildren(
    ...[answer.responseHeader?.warnings ?? []]
      .flat()
      .map((warning) => html('p', { class: 'notice warning' }, warning)),
  );
  byId('paging').replaceChildren(
    ...paging(pageOf(search), Math.ceil(numFound / PAGE_SIZE), actions.turnTo),
  );
  const cards = hits.map((hit) => card(hit, actions, isBestSoFar));
  byId('hits').replaceChildren(...cards, ...(numFound === 0 && !isPartial ? [advice(search)] : []));
  byId('answer').hidden = false;
}

/** Shows which card is open, and gives the focus back to it when it closes. */
export function markOpenHit(id) {
  for (const opener of byId('hits').querySelectorAll('.open')) {
    if (id === undefined && opener.getAttribute('aria-expanded') === 'true') opener.focus();
    opener.setAttribute('aria-expanded', opener.dataset.id === id);
  }
}

function headline(search, count, isPartial) {
  if (!hasQuery(search)) return `${plural(count, 'graph')} to search`;
  const hits = isPartial ? `${plural(count, 'hit')} so far` : plural(count, 'hit');
  if (search.search === 'threshold') return `${hits} within distance ${search.tau}`;
  return search.search === 'nearest' && count > 1 ? `${hits}, nearest first` : hits;
}

function cutNotice(search, isBestSoFar, goOn) {
  const what = isBestSoFar
    ? 'These are the nearest found so far; each says what is proved.'
    : 'Every hit is a true one, but others may be missing.';
  return goOn
    ? [
        html('strong', {}, 'Partial result.'),
        ` The search stopped at its limit of ${search.seconds} s. ${what} `,
        button('Go on', goOn, { id: 'go-on', title: 'Search again, with more time' }),
      ]
    : [html('strong', {}, 'Still searching.'), ` ${what}`];
}

/** A hit's distance, or the range that it is proved to lie in. */
export const distanceOf = ({ lowerBound, distance }) =>
  lowerBound < distance ? `${lowerBound} to ${distance}` : distance;

function proof({ lowerBound, distance, isSurelyHit }) {
  const isExact = lowerBound === distance;
  if (isSurelyHit) return isExact ? 'Proved' : 'Among the nearest; distance not proved';
  return isExact ? 'Distance proved; others may be nearer' : 'Not proved';
}

function advice(search) {
  const remedies = [
    search.search === 'threshold' &&
      hasQuery(search) &&
      'Raise the greatest distance, or choose Nearest.',
    search.search === 'subgraph' &&
      hasQuery(search) &&
      'Labels must match exactly; * matches any label.',
    search.search === 'substructure' &&
      hasQuery(search) &&
      'Every charge, isotope and hydrogen that is drawn must be there.',
    search.search === 'smarts' &&
      hasQuery(search) &&
      'In SMARTS a capital letter is an atom that is not aromatic.',
    search.stereo && hasQuery(search) && 'Molecules with no stereo stated do not match.',
    search.fq.trim() && 'The filter may exclude too much.',
  ].filter(Boolean);
  return html(
    'li',
    { class: 'advice' },
    remedies.join(' ') || `No document has a graph in the field ${search.f} yet.`,
  );
}

function paging(page, pages, turnTo) {
  if (pages < 2 && page === 1) return [];
  return [
    button('‹', page > 1 && (() => turnTo(Math.max(1, Math.min(pages, page - 1)))), {
      id: 'previous-page',
      'aria-label': 'Previous page',
    }),
    html('span', { class: 'note' }, `Page ${page} of ${pages.toLocaleString('en')}`),
    button('›', page < pages && (() => turnTo(page + 1)), {
      id: 'next-page',
      'aria-label': 'Next page',
    }),
  ];
}

function card(hit, { open, searchFrom }, isBestSoFar) {
  const frame = html('span', { class: 'picture' });
  hit.pair
    .then((pair) => picture(pair.doc, { name: hit.title, marks: marksFor('doc', pair, hit) }))
    .catch((error) => html('span', { class: 'note' }, error.message))
    .then((content) => frame.append(content));
  const caption = html(
    'span',
    { class: 'caption' },
    html('b', { class: 'name', title: hit.title }, hit.title),
    hit.edits && html('span', { class: 'distance', title: 'Distance' }, distanceOf(hit)),
  );
  const detail = hit.edits
    ? summarise(hit.edits)
    : hit.id.toLowerCase() !== hit.title.toLowerCase() && hit.id;
  const status = isBestSoFar && hit.edits && html('span', { class: 'note proof' }, proof(hit));
  return html(
    'li',
    { class: 'hit' },
    button(
      [caption, frame, detail && html('span', { class: 'note' }, detail), status],
      () => open(hit),
      {
        class: 'open',
        'data-id': hit.id,
        'aria-controls': 'comparison',
      },
    ),
    button('Search from this one', hit.text !== undefined && (() => searchFrom(hit)), {
      class: 'quiet again',
    }),
  );
}
