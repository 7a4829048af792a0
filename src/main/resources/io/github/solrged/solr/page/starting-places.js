// What Cytoscape's layouts need in order to end well. A link is a pair of vertex indexes.

const ROUNDS = 40;

/** Each vertex's row, such that links lead downwards, but for one that closes each cycle. */
export function ranks(count, links) {
  const next = neighbours(count, links);
  const finished = [];
  const seen = new Set();
  const visit = (vertex) => {
    if (seen.has(vertex)) return;
    seen.add(vertex);
    next[vertex].forEach(visit);
    finished.push(vertex);
  };
  const targets = new Set(links.map(([, to]) => to));
  [...next.keys()].sort((a, b) => targets.has(a) - targets.has(b)).forEach(visit);

  const rank = Array(count).fill(0);
  for (const vertex of finished.reverse()) {
    seen.delete(vertex);
    for (const later of next[vertex]) {
      if (seen.has(later)) rank[later] = Math.max(rank[later], rank[vertex] + 1);
    }
  }
  return rank;
}

/**
 * Places whose distances are roughly the numbers of links between vertices, by classical scaling.
 * From a random start the force-directed layout ends tangled, and different each time.
 */
export function roughPlaces(count, links) {
  const next = neighbours(count, [...links, ...links.map(([from, to]) => [to, from])]);
  const squares = [...next.keys()].map((vertex) => hopsFrom(vertex, next).map((hops) => hops ** 2));
  const xs = mainAxis(squares, Math.sin);
  const ys = mainAxis(squares, Math.cos, xs);
  // The nudge parts vertices that are equally far from all the rest.
  return xs.map((x, index) => ({
    x: x + 0.2 * Math.sin(2.4 * index),
    y: ys[index] + 0.2 * Math.cos(2.4 * index),
  }));
}

function neighbours(count, links) {
  const next = Array.from({ length: count }, () => []);
  for (const [from, to] of links) next[from].push(to);
  return next;
}

/** Vertices that cannot be reached count as just beyond the farthest that can. */
function hopsFrom(start, next) {
  const hops = new Map([[start, 0]]);
  for (const [vertex, soFar] of hops) {
    for (const other of next[vertex]) if (!hops.has(other)) hops.set(other, soFar + 1);
  }
  const beyond = Math.max(...hops.values()) + 1;
  return next.map((_, vertex) => hops.get(vertex) ?? beyond);
}

/** The leading eigenvector of the centred matrix, apart from an earlier one, by power iteration. */
function mainAxis(squares, seed, earlier) {
  const dot = (a, b) => a.reduce((sum, value, index) => sum + value * b[index], 0);
  const without = (vector, part) => {
    const share = dot(vector, part) / (dot(part, part) || 1);
    return vector.map((value, index) => value - share * part[index]);
  };
  const ones = squares.map(() => 1);
  const project = (vector) => without(without(vector, ones), earlier ?? ones);
  let axis = project(squares.map((_, index) => seed(1 + index * index)));
  let size = 1;
  for (let round = 0; round < ROUNDS; round++) {
    const product = project(squares.map((row) => -dot(row, axis) / 2));
    size = Math.hypot(...product) || 1;
    axis = product.map((value) => value / size);
  }
  return axis.map((value) => value * Math.sqrt(size));
}
