// Paints marks: halos behind the vertices and edges, and edits' numbers beside them.

import { svg } from './dom.js';
import { coordinates, direction, middle, move, normal, roomiest } from './geometry.js';

const HALO_RADIUS = 6.5;

/** Outlines go first and fills over them, so that marks that touch have one outline between them. */
export function halos(marks, shapes) {
  const kindAt = new Map(marks.map(({ vertex, kind }) => [shapes.vertices[vertex]?.at, kind]));
  const halo = (layer, { kind, number, vertex, edge }) => {
    const attributes = { class: `${layer} ${kind}`, 'data-edit': number };
    if (vertex === undefined) {
      // A halo reaches an atom only if that is marked too.
      const { from, to, via, inset = 0 } = shapes.edges[edge];
      const end = (near, far) =>
        kindAt.get(near) === kind ? near : move(near, direction(near, far), inset);
      return svg('path', { ...attributes, d: aroundEdge(end(from, to), end(to, from), via) });
    }
    const { at, width, height } = shapes.vertices[vertex];
    const rx = kind === 'relabel' ? 0 : height / 2;
    return svg('rect', {
      ...attributes,
      x: at.x - width / 2,
      y: at.y - height / 2,
      width,
      height,
      rx,
    });
  };
  const kinds = [...new Set(marks.map(({ kind }) => kind))].sort();
  const ofKind = (kind) => marks.filter((mark) => mark.kind === kind);
  return kinds.map((kind) =>
    ['outline', 'mark'].map((layer) => ofKind(kind).map((mark) => halo(layer, mark))),
  );
}

/** A closed path, out along one side of the edge and back along the other, with round ends. */
function aroundEdge(from, to, via = [from, to].map((end) => middle(end, middle(from, to)))) {
  const side = (a, b, c, d) => {
    const [first, last] = [normal(direction(a, b)), normal(direction(c, d))];
    const points = [
      [a, first],
      [b, first],
      [c, last],
      [d, last],
    ];
    const [start, ...rest] = points.map(([point, across]) =>
      coordinates(move(point, across, HALO_RADIUS)),
    );
    return { start, path: `${start}C${rest.join(' ')}` };
  };
  const [out, back] = [side(from, ...via, to), side(to, via[1], via[0], from)];
  const cap = `A${HALO_RADIUS} ${HALO_RADIUS} 0 0 0 `;
  return `M${out.path}${cap}${back.path}${cap}${out.start}Z`;
}

/** Each edit's number, wherever there is most room around the part that it belongs to. */
export function numbers(marks, shapes) {
  const obstacles = [
    ...shapes.edges.flatMap(({ from, at, to }) => [from, middle(from, at), at, middle(at, to), to]),
    ...shapes.edges.flatMap(({ at, width = 0 }) =>
      [-0.4, 0.4].map((part) => ({ x: at.x + part * width, y: at.y })),
    ),
    ...shapes.vertices.flatMap(({ at, width, height, overhang = 0 }) =>
      [-1, 0, 1].map((side) => ({ x: at.x + side * ((width - height) / 2 + overhang), y: at.y })),
    ),
  ];
  return marks
    .filter(({ number }) => number !== undefined)
    .map(({ kind, number, vertex, edge }) => {
      const spots =
        vertex === undefined
          ? besideEdge(shapes.edges[edge])
          : aroundVertex(shapes.vertices[vertex]);
      const spot = roomiest(spots, obstacles, 18);
      obstacles.push(spot);
      return svg(
        'g',
        {
          class: `number ${kind}`,
          'data-edit': number,
          transform: `translate(${coordinates(spot)})`,
        },
        svg('rect', { x: -5.5, y: -5.5, width: 11, height: 11, rx: kind === 'relabel' ? 1 : 5.5 }),
        svg('text', { y: 2.6 }, number),
      );
    });
}

function besideEdge({ from, at, to, width = 0 }) {
  const across = normal(direction(from, to));
  const reach = Math.max(14, (Math.abs(across.x) * width) / 2 + 7);
  return [-reach, reach].map((side) => move(at, across, side));
}

const aroundVertex = ({ at, width, height }) =>
  Array.from({ length: 12 }, (_, hour) => ({
    x: at.x + Math.sin((hour * Math.PI) / 6) * (width / 2 + 7),
    y: at.y - Math.cos((hour * Math.PI) / 6) * (height / 2 + 7),
  }));
