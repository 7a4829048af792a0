// Puts a laid-out graph into an SVG picture, with its marks behind it and their numbers on top.
//
// skeleton.js and network.js give a shape for each vertex, {element, at, width, height, overhang},
// and each edge, {element, at, from, to, via, width, inset}. `via` holds a curve's control points,
// `width` is that of its label, and `inset` is how far its halo keeps from its ends.

import { html, plural, svg } from './dom.js';
import { halos, numbers } from './highlights.js';
import { network } from './network.js';
import { skeleton } from './skeleton.js';

const MARGIN = 14;
/** A small graph is padded to this size, rather than blown up. */
const SMALLEST_VIEW = { width: 210, height: 130 };
/** More numbers than this would hide the drawing. */
const MOST_NUMBERS = 40;

export const describeSize = ({ molecule, smarts, vertexCount, edgeCount }) =>
  molecule || smarts
    ? `${plural(vertexCount, 'atom')}, ${plural(edgeCount, 'bond')}`
    : `${plural(vertexCount, 'vertex', 'vertices')}, ${plural(edgeCount, 'edge')}`;

/**
 * Each mark is {kind, number} with the index of a `vertex` or an `edge`. A picture that is to stand
 * `beside` that of an aligned graph takes in the space of both, so that they share a scale.
 */
export function picture(graph, { name, marks = [], numbered = false, beside }) {
  if (graph.smarts) return html('code', { class: 'smarts' }, graph.smarts);
  if (!graph.vertices)
    return html('p', { class: 'note' }, `Too large to draw: ${describeSize(graph)}.`);
  if (graph.vertexCount === 0) return html('p', { class: 'note' }, 'The graph has no vertices.');
  const shapes = shapesOf(graph);
  const all = [shapes, ...(beside?.vertices ? [shapesOf(beside)] : [])];
  return svg(
    'svg',
    {
      viewBox: viewBox(all, numbered ? 2.5 * MARGIN : MARGIN),
      role: 'img',
      'aria-label': `${name}: ${describeSize(graph)}`,
    },
    halos(marks, shapes),
    [...shapes.edges, ...shapes.vertices].map(({ element }) => element),
    numbered && marks.length <= MOST_NUMBERS && numbers(marks, shapes),
  );
}

/** A small picture of one kind of mark, for the legend. */
export const sample = (kind) =>
  svg(
    'svg',
    { class: 'sample', viewBox: '-10 -10 20 20', 'aria-hidden': true },
    halos([{ kind, vertex: 0 }], { vertices: [{ at: { x: 0, y: 0 }, width: 16, height: 16 }] }),
  );

const shapesOf = (graph) => (graph.molecule ? skeleton(graph) : network(graph));

function viewBox(drawings, margin) {
  const parts = drawings.flatMap(({ vertices, edges }) => [...vertices, ...edges]);
  const extent = (axis, size) => {
    const half = (part) => (part[size] ?? 0) / 2 + (axis === 'x' ? (part.overhang ?? 0) : 0);
    const least = Math.min(...parts.map((part) => part.at[axis] - half(part)));
    const most = Math.max(...parts.map((part) => part.at[axis] + half(part)));
    const span = Math.max(most - least + margin, SMALLEST_VIEW[size]);
    return [(least + most - span) / 2, span];
  };
  const [[x, width], [y, height]] = [extent('x', 'width'), extent('y', 'height')];
  return [x, y, width, height].map(Math.round).join(' ');
}
