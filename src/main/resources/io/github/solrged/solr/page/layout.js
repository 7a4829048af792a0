// Places the vertices of graphs that are not molecules, with Cytoscape.js.

import { NODE_HEIGHT, nodeWidth, textWidth } from './network.js';
import { ranks, roughPlaces } from './starting-places.js';

const LONGEST_ROW = 10;

export async function layOut(graph) {
  if (graph.molecule || graph.smarts || !graph.vertices) return graph;
  return placed(graph, await place(graph.vertices.map(nodeWidth), graph.edges, graph.directed));
}

/** Lays out the union of the two graphs, so that what they share looks the same in both. */
export async function layOutTogether(query, doc, mapping) {
  if (query.molecule || query.smarts || doc.molecule || !query.vertices || !doc.vertices) {
    return {
      query: await layOut(query),
      doc: await layOut(doc),
      aligned: query.molecule && doc.molecule,
    };
  }
  const widths = doc.vertices.map(nodeWidth);
  const docIndex = new Map(doc.vertices.map(({ id }, index) => [id, index]));
  const inUnion = query.vertices.map((vertex) => {
    const index = docIndex.get(mapping.get(vertex.id)) ?? widths.length;
    widths[index] = Math.max(widths[index] ?? 0, nodeWidth(vertex));
    return index;
  });
  const queryEdges = query.edges.map((edge) => ({
    ...edge,
    source: inUnion[edge.source],
    target: inUnion[edge.target],
  }));
  const places = await place(widths, [...doc.edges, ...queryEdges], doc.directed);
  return {
    query: placed(
      query,
      inUnion.map((index) => places[index]),
    ),
    doc: placed(doc, places),
    aligned: true,
  };
}

const placed = (graph, places) => ({
  ...graph,
  vertices: graph.vertices.map((vertex, index) => ({ ...vertex, ...places[index] })),
});

async function place(widths, edges, directed) {
  if (widths.length === 0) return [];
  const pairs = edges.map(({ source, target }) =>
    directed || source < target ? [source, target] : [target, source],
  );
  const links = [...new Map(pairs.map((pair) => [String(pair), pair])).values()].filter(
    ([from, to]) => from !== to,
  );
  const labelWidth = Math.max(0, ...edges.map(({ label }) => textWidth(label)));
  const rank = ranks(widths.length, links);
  const upward = links.filter(([from, to]) => rank[to] < rank[from]);
  const longestRow = Math.max(...rank.map((row) => rank.filter((other) => other === row).length));
  if (directed && upward.length <= links.length / 3 && longestRow <= LONGEST_ROW) {
    // With only these edges, Cytoscape's breadth-first rows are the ranks.
    const downOneRow = links.filter(([from, to]) => rank[to] === rank[from] + 1);
    return withCytoscape(widths, downOneRow, (graph) =>
      inRows(graph, rank, Math.max(...widths, 2 * labelWidth - 22) + 22),
    );
  }
  return withCytoscape(widths, links, (graph) =>
    byForces(graph, roughPlaces(widths.length, links), 26 + labelWidth),
  );
}

async function withCytoscape(widths, links, arrange) {
  const { default: cytoscape } = await import('./cytoscape.js');
  // A layout holds the page's thread, so the browser gets a turn before each.
  await new Promise((resume) => setTimeout(resume));
  const graph = cytoscape({
    headless: true,
    styleEnabled: true,
    style: [{ selector: 'node', style: { width: 'data(width)', height: NODE_HEIGHT } }],
    elements: {
      nodes: widths.map((width, index) => ({ data: { id: `v${index}`, index, width } })),
      edges: links.map(([from, to]) => ({ data: { source: `v${from}`, target: `v${to}` } })),
    },
  });
  try {
    arrange(graph);
    return graph.nodes().map((node) => ({ ...node.position() }));
  } finally {
    graph.destroy();
  }
}

function inRows(graph, rank, columnWidth) {
  const boundingBox = { x1: 0, y1: 0, w: 1000, h: 1000 };
  graph.layout({ name: 'breadthfirst', directed: true, fit: false, boundingBox }).run();
  // Cytoscape fills the box that it is given; only the order within each row is kept.
  const leftToRight = graph.nodes().sort((a, b) => a.position('x') - b.position('x'));
  for (const depth of new Set(rank)) {
    const row = leftToRight.filter((node) => rank[node.data('index')] === depth);
    row.positions((node, column) => ({
      x: (column - (row.length - 1) / 2) * columnWidth,
      y: depth * 2.5 * NODE_HEIGHT,
    }));
  }
}

function byForces(graph, start, idealEdgeLength) {
  const step = idealEdgeLength + NODE_HEIGHT;
  graph
    .nodes()
    .positions((node, index) => ({ x: start[index].x * step, y: start[index].y * step }));
  // The start is good, so the layout begins cool and ends soon.
  const options = { idealEdgeLength, initialTemp: 20, coolingFactor: 0.98, gravity: 0.3 };
  graph.layout({ name: 'cose', animate: false, randomize: false, fit: false, ...options }).run();
}
