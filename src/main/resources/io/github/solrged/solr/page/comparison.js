// An opened hit: the query and the document side by side, with what differs or matches marked.

import { button, byId, html, plural } from './dom.js';
import { editList, PAST } from './edit-list.js';
import { distanceOf } from './hits.js';
import { kindOf, marksFor } from './marks.js';
import { describeSize, picture, sample } from './picture.js';

const LONGEST_VALUE = 300;
const panel = byId('comparison');

for (const type of ['pointerover', 'focusin']) {
  panel.addEventListener(type, ({ target }) =>
    spotlight(target.closest('[data-edit]')?.dataset.edit),
  );
}
panel.addEventListener('pointerleave', () => spotlight());

export function hideComparison() {
  panel.hidden = true;
  panel.replaceChildren();
}

/** `actions` holds searchFrom, previous, next, close and loadFields; a missing one is disabled. */
export async function showComparison(hit, actions) {
  const body = html('div', { class: 'sides' }, html('p', { class: 'note' }, 'Drawing…'));
  panel.replaceChildren(heading(hit, actions), body, storedFields(actions.loadFields));
  panel.onkeydown = (event) => {
    const action = { Escape: actions.close, ArrowLeft: actions.previous, ArrowRight: actions.next }[
      event.key
    ];
    if (!event.altKey && !event.metaKey) action?.();
  };
  panel.hidden = false;
  panel.focus({ preventScroll: true });
  const undrawn = (error) => ({ query: {}, doc: {}, fault: error.message });
  const pair = await hit.pair.catch(undrawn);
  if (!body.isConnected) return;
  body.replaceChildren(
    ...(hit.mapping ? [figure('Query', 'query', pair, hit)] : []),
    figure(hit.title, 'doc', pair, hit),
    ...(hit.mapping ? [explanation(hit, pair)] : []),
  );
  body.classList.toggle('single', !hit.mapping);
  panel.scrollIntoView({ block: 'nearest' });
}

const heading = (hit, { searchFrom, previous, next, close }) =>
  html(
    'div',
    { class: 'row spread' },
    html(
      'h3',
      {},
      hit.title,
      hit.edits && html('span', { class: 'distance' }, `distance ${distanceOf(hit)}`),
    ),
    html(
      'span',
      { class: 'row' },
      button('Search from this one', searchFrom, { id: 'search-from' }),
      button('Enlarge', enlarge, {
        id: 'enlarge',
        'aria-pressed': String(panel.matches('.enlarged')),
      }),
      button('‹', previous, { 'aria-label': 'Previous hit', title: 'Previous hit (←)' }),
      button('›', next, { 'aria-label': 'Next hit', title: 'Next hit (→)' }),
      button('×', close, { 'aria-label': 'Close', title: 'Close (Esc)' }),
    ),
  );

const enlarge = () =>
  byId('enlarge').setAttribute('aria-pressed', panel.classList.toggle('enlarged'));

function figure(name, side, pair, hit) {
  if (pair.fault) return html('figure', {}, html('p', { class: 'picture note' }, pair.fault));
  const beside = pair.aligned ? pair[side === 'doc' ? 'query' : 'doc'] : undefined;
  const marks = marksFor(side, pair, hit);
  return html(
    'figure',
    { 'data-side': side },
    html(
      'div',
      { class: 'picture' },
      picture(pair[side], { name, marks, beside, numbered: Boolean(hit.edits) }),
    ),
    html('figcaption', {}, html('b', {}, name), ` · ${describeSize(pair[side])}`),
  );
}

function explanation({ edits, mapping }, pair) {
  const entry = (kind, text) => html('span', {}, sample(kind), text);
  if (!edits) {
    const rows = [...mapping].map(([from, to]) => html('li', {}, `${from} → ${to}`));
    return html(
      'div',
      { class: 'explanation' },
      html('h4', {}, 'Query vertex → hit’s vertex'),
      html('ol', { id: 'mapping', tabindex: 0 }, rows),
      html('p', { class: 'legend' }, entry('match', 'matched')),
    );
  }
  const kinds = Object.keys(PAST).filter((kind) => edits.some((edit) => kindOf(edit) === kind));
  return html(
    'div',
    { class: 'explanation' },
    html(
      'h4',
      { class: 'row spread' },
      plural(edits.length, 'edit'),
      edits.length > 0 && html('span', {}, 'cost'),
    ),
    editList(edits, pair),
    html(
      'p',
      { class: 'legend' },
      kinds.map((kind) => entry(kind, PAST[kind])),
    ),
  );
}

/** Picks out one edit, in the list and in both pictures. */
function spotlight(number) {
  for (const element of panel.querySelectorAll('[data-edit]')) {
    element.classList.toggle('dimmed', number !== undefined && element.dataset.edit !== number);
  }
}

function storedFields(load) {
  const list = html('dl', {});
  const details = html('details', { id: 'fields' }, html('summary', {}, 'Stored fields'), list);
  const clip = (text) => (text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text);
  const row = ([name, value]) => [
    html('dt', {}, name),
    html('dd', {}, clip([value].flat().join(', '))),
  ];
  const fill = async () => {
    const fields = await load().catch((error) => ({ Error: error.message }));
    list.replaceChildren(
      ...Object.entries(fields)
        .filter(([name]) => !/^_.*_$/.test(name))
        .flatMap(row),
    );
  };
  details.addEventListener('toggle', fill, { once: true });
  details.hidden = !load;
  return details;
}
