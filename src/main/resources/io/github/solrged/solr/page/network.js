// Draws a graph that is not a molecule: labelled boxes, and lines or arrows between them.

import { svg } from './dom.js';
import { coordinates, direction, dot, length, middle, minus, move, normal } from './geometry.js';

export const NODE_HEIGHT = 24;
const LONGEST_LABEL = 18;
const LETTER_WIDTH = 7;
const ARROW_LENGTH = 8;

function shorten(label) {
  const letters = [...label.slice(0, 4 * LONGEST_LABEL)];
  return letters.length > LONGEST_LABEL
    ? `${letters.slice(0, LONGEST_LABEL - 1).join('')}…`
    : label;
}

/** Chinese, Japanese and Korean characters and emoji are about twice as wide as the rest. */
export const textWidth = (text) =>
  [...shorten(text)].reduce((sum, letter) => sum + (letter >= '\u2e80' ? 2 : 1) * LETTER_WIDTH, 0);

export const nodeWidth = ({ label }) => Math.max(NODE_HEIGHT, textWidth(label) + 14);

/** One shape for each vertex and edge, in the form that picture.js describes. */
export function network({ vertices, edges, directed }) {
  const boxes = vertices.map((vertex) => ({ ...vertex, width: nodeWidth(vertex) }));
  const arcs = new Set(edges.map(({ source, target }) => `${source} ${target}`));
  const drawn = new Map();
  return {
    vertices: boxes.map((box) => ({
      element: node(box),
      at: box,
      width: box.width + 8,
      height: NODE_HEIGHT + 8,
    })),
    edges: edges.map(({ source, target, label }) => {
      const [from, to, width] = [boxes[source], boxes[target], textWidth(label)];
      const isTwoWay = arcs.has(`${target} ${source}`);
      // Each parallel edge goes round those before it.
      const rank = drawn.get(`${source} ${target}`) ?? 0;
      drawn.set(`${source} ${target}`, rank + 1);
      const route =
        source === target ? loop(from, width, rank) : curve(from, to, boxes, isTwoWay, width, rank);
      return { ...route, width, element: link(route, label, directed) };
    }),
  };
}

function node({ x, y, width, id, label }) {
  const frame = {
    x: x - width / 2,
    y: y - NODE_HEIGHT / 2,
    width,
    height: NODE_HEIGHT,
    rx: NODE_HEIGHT / 2,
  };
  return svg(
    'g',
    { class: 'node' },
    svg('title', {}, label ? `${id}: ${label}` : id),
    svg('rect', frame),
    svg('text', { x, y: y + 4 }, shorten(label)),
  );
}

function loop(box, labelWidth, rank) {
  const further = rank * (labelWidth + 12);
  const [from, to] = [-6, 6].map((dy) => ({ x: box.x + box.width / 2 - 1, y: box.y + dy }));
  const via = [-1, 1].map((side) => ({
    x: from.x + 32 + further / 0.75,
    y: box.y + side * (22 + 12 * rank),
  }));
  return { from, via, to, at: { x: from.x + 24 + further + labelWidth / 2, y: box.y } };
}

/** Straight, unless the edge has to pass another between its ends, or a vertex in its way. */
function curve(source, target, boxes, isTwoWay, labelWidth, rank) {
  const along = direction(source, target);
  const across = normal(along);
  const span = length(minus(target, source));
  const reach = (box) =>
    (Math.abs(across.x) * box.width + Math.abs(across.y) * NODE_HEIGHT) / 2 + 4;
  const offset = (box) => dot(minus(box, source), across);
  const isBetween = (box) =>
    Math.abs(dot(minus(box, source), along) - span / 2) < span / 2 - NODE_HEIGHT;
  const inTheWay = boxes.filter((box) => isBetween(box) && Math.abs(offset(box)) < reach(box));
  const side = !isTwoWay && inTheWay.length > 0 && offset(inTheWay[0]) > 1 ? -1 : 1;
  const labelReach = 9 + (Math.abs(across.x) * labelWidth) / 2.5;
  const clearances = inTheWay.map((box) => side * offset(box) + reach(box) + labelReach);
  const innermost = Math.max(isTwoWay ? 2 * labelReach - 9 : 0, ...clearances);
  const bend = side * (innermost + rank * 2 * labelReach);
  const via = [0.25, 0.75].map((part) =>
    move(move(source, along, part * span), across, bend / 0.75),
  );
  const [from, to] = [border(source, via[0]), border(target, via[1])];
  return bend === 0
    ? { from, to, at: middle(from, to) }
    : { from, via, to, at: move(middle(source, target), across, bend) };
}

/** Where a line from the middle of a box towards a point crosses its rounded outline. */
function border(box, towards) {
  const way = direction(box, towards);
  const radius = NODE_HEIGHT / 2;
  const flat = box.width / 2 - radius;
  const [sideways, upwards] = [Math.abs(way.x), Math.abs(way.y)];
  const isOnFlat = radius * sideways <= flat * upwards;
  return move(
    box,
    way,
    isOnFlat ? radius / upwards : flat * sideways + Math.sqrt(radius ** 2 - (flat * upwards) ** 2),
  );
}

function link({ from, via, to, at }, label, directed) {
  const back = direction(to, via?.[1] ?? from);
  const barb = (side) => coordinates(move(move(to, back, ARROW_LENGTH), normal(back), side * 3.5));
  const rest = via ? `C${via.map(coordinates).join(' ')} ` : 'L';
  return svg(
    'g',
    { class: 'link' },
    label.length > LONGEST_LABEL && svg('title', {}, label),
    svg('path', { d: `M${coordinates(from)}${rest}${coordinates(to)}` }),
    directed && svg('path', { class: 'arrow', d: `M${coordinates(to)}L${barb(1)}L${barb(-1)}Z` }),
    label !== '' && svg('text', { x: at.x, y: at.y + 3 }, shorten(label)),
  );
}
