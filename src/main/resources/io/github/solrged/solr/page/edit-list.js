// An edit path in words.

import { html, plural } from './dom.js';
import { kindOf } from './marks.js';

export const PAST = { delete: 'deleted', insert: 'inserted', relabel: 'relabelled' };

const VERBS = { delete: 'Delete', insert: 'Insert', relabel: 'Relabel' };
const BOND_NAMES = new Map([
  ['1', 'single'],
  ['2', 'double'],
  ['3', 'triple'],
  ['4', 'quadruple'],
  ['ar', 'aromatic'],
]);
const BOND_SIGNS = new Map([
  ['2', '='],
  ['3', '≡'],
]);
const MOST_LISTED = 500;

/** Such as "2 deleted, 1 relabelled". */
export function summarise(edits) {
  const counts = Object.keys(PAST).map((kind) => [
    kind,
    edits.filter((edit) => kindOf(edit) === kind).length,
  ]);
  return (
    counts
      .filter(([, count]) => count > 0)
      .map(([kind, count]) => `${count}\u00a0${PAST[kind]}`)
      .join(', ') || 'the same graph'
  );
}

export function editList(edits, pair) {
  if (edits.length === 0)
    return html('p', { class: 'note' }, 'No edits: the two graphs are the same.');
  const labels = { query: labelsById(pair.query), doc: labelsById(pair.doc) };
  const rows = edits.slice(0, MOST_LISTED).map((edit, index) => {
    const side = edit.query ? 'query' : 'doc';
    const describe = pair[side].molecule ? inChemistry : inGeneral;
    return html(
      'li',
      {
        class: kindOf(edit),
        'data-edit': index + 1,
        tabindex: 0,
        title: `Vertex ids: ${edit[side].join(', ')}`,
      },
      html('span', { class: 'ordinal' }, index + 1),
      html(
        'span',
        {},
        `${VERBS[kindOf(edit)]} `,
        describe(edit, edit[side], labels[side], pair[side].directed),
      ),
      html('span', { class: 'cost', title: 'Cost' }, edit.cost),
    );
  });
  const rest = edits.length - rows.length;
  return html(
    'ol',
    { id: 'edits' },
    rows,
    rest > 0 && html('li', {}, `and ${plural(rest, 'more edit')}`),
  );
}

const labelsById = (graph) => new Map(graph.vertices?.map(({ id, label }) => [id, label]));
const strong = (text) => html('b', {}, text || '(no label)');
const change = (edit, name = (label) => label) => [
  strong(name(edit.from)),
  ' to ',
  strong(name(edit.to)),
];

function inChemistry(edit, ids, labels) {
  const isRelabel = kindOf(edit) === 'relabel';
  const label = edit.from ?? edit.to;
  if (ids.length === 1) return ['atom ', isRelabel ? change(edit) : strong(label)];
  const name = (order) => BOND_NAMES.get(order) ?? order;
  const ends = ids.map((id) => labels.get(id));
  if (isRelabel) return [`bond ${ends.join('–')}, `, change(edit, name)];
  return [`${name(label)} bond `, strong(ends.join(BOND_SIGNS.get(label) ?? '–'))];
}

function inGeneral(edit, ids, labels, directed) {
  const isRelabel = kindOf(edit) === 'relabel';
  const label = edit.from ?? edit.to;
  if (ids.length === 1) {
    const id = ids[0] !== label && html('span', { class: 'id' }, ` (${ids[0]})`);
    return ['vertex ', isRelabel ? change(edit) : label && strong(label), id];
  }
  const ends = ids.map((id) => labels.get(id) || id).join(directed ? ' → ' : ' – ');
  return isRelabel
    ? [`edge ${ends}, `, change(edit)]
    : ['edge ', strong(ends), label && `, ${label}`];
}
