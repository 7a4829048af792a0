// Puts a laid-out graph into an SVG picture, with its marks behind it and their numbers on top.
//
// skeleton.js and network.js give a shape for each vertex, {element, at, width, height, overhang},
// and for each edge, {element, at, from, to, via}; `via` holds a curve's two control points.

import { html, plural, svg } from './dom.js';
import { coordinates, direction, move, normal, roomiest } from './geometry.js';
import { network } from './network.js';
import { skeleton } from './skeleton.js';

const MARGIN = 14;
/** A small graph is padded to this size, rather than blown up. */
const SMALLEST_VIEW = { width: 210, height: 130 };
/** More numbers than this would hide the drawing. */
const MOST_NUMBERS = 40;

export const describeSize = ({ molecule, vertexCount, edgeCount }) =>
  molecule
    ? `${plural(vertexCount, 'atom')}, ${plural(edgeCount, 'bond')}`
    : `${plural(vertexCount, 'vertex', 'vertices')}, ${plural(edgeCount, 'edge')}`;

/**
 * Each mark is {kind, number} with the index of a `vertex` or an `edge`. A picture that is to stand
 * `beside` that of an aligned graph takes in the space of both, so that they share a scale.
 */
export function picture(graph, { name, marks = [], numbered = false, beside }) {
  if (!graph.vertices) return html('p', { class: 'note' }, `Too large to draw: ${describeSize(graph)}.`);
  if (graph.vertexCount === 0) return html('p', { class: 'note' }, 'The graph has no vertices.');
  const shapes = shapesOf(graph);
  const all = [shapes, ...(beside?.vertices ? [shapesOf(beside)] : [])];
  // Halos of vertices cover the ends of those of edges.
  const ordered = marks.toSorted((a, b) => ('vertex' in a) - ('vertex' in b));
  return svg(
    'svg',
    { viewBox: viewBox(all, numbered ? 2 * MARGIN : MARGIN), role: 'img', 'aria-label': `${name}: ${describeSize(graph)}` },
    ordered.map((mark) => halo(mark, shapes)),
    [...shapes.edges, ...shapes.vertices].map(({ element }) => element),
    numbered && marks.length <= MOST_NUMBERS && numbers(marks, shapes),
  );
}

/** A small picture of one kind of mark, for the legend. */
export const sample = (kind) =>
  svg(
    'svg',
    { class: 'sample', viewBox: '-10 -10 20 20', 'aria-hidden': true },
    halo({ kind, vertex: 0 }, { vertices: [{ at: { x: 0, y: 0 }, width: 16, height: 16 }] }),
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

/** Kinds differ in outline as well as colour: see drawing.css. */
function halo({ kind, number, vertex, edge }, shapes) {
  const attributes = { class: `mark ${kind}`, 'data-edit': number };
  if (vertex !== undefined) {
    const { at, width, height } = shapes.vertices[vertex];
    const rx = kind === 'relabel' ? 0 : height / 2;
    return svg('g', attributes, svg('rect', { x: at.x - width / 2, y: at.y - height / 2, width, height, rx }));
  }
  const { from, via, to } = shapes.edges[edge];
  const d = `M${coordinates(from)}${via ? `C${via.map(coordinates).join(' ')} ` : 'L'}${coordinates(to)}`;
  return svg('g', attributes, svg('path', { class: 'rim', d }), svg('path', { class: 'band', d }));
}

/** Each edit's number, wherever there is most room around the part that it belongs to. */
function numbers(marks, shapes) {
  const obstacles = [
    ...shapes.edges.flatMap(({ from, at, to }) => [from, at, to]),
    ...shapes.vertices.flatMap(({ at, width, height, overhang = 0 }) =>
      [-1, 0, 1].map((side) => ({ x: at.x + side * ((width - height) / 2 + overhang), y: at.y })),
    ),
  ];
  return marks
    .filter(({ number }) => number !== undefined)
    .map(({ kind, number, vertex, edge }) => {
      const spots = vertex === undefined ? besideEdge(shapes.edges[edge]) : aroundVertex(shapes.vertices[vertex]);
      const spot = roomiest(spots, obstacles, 18);
      obstacles.push(spot);
      return svg(
        'g',
        { class: `number ${kind}`, 'data-edit': number, transform: `translate(${coordinates(spot)})` },
        svg('rect', { x: -5.5, y: -5.5, width: 11, height: 11, rx: kind === 'relabel' ? 1 : 5.5 }),
        svg('text', { y: 2.6 }, number),
      );
    });
}

const besideEdge = ({ from, at, to }) => [-12, 12].map((side) => move(at, normal(direction(from, to)), side));

const aroundVertex = ({ at, width, height }) =>
  Array.from({ length: 12 }, (_, hour) => ({
    x: at.x + Math.sin((hour * Math.PI) / 6) * (width / 2 + 6),
    y: at.y - Math.cos((hour * Math.PI) / 6) * (height / 2 + 6),
  }));
