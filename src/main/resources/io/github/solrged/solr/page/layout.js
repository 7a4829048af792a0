// Places the vertices of graphs that are not molecules, with Cytoscape.js.

import { NODE_HEIGHT, nodeWidth } from './network.js';

export async function layOut(graph) {
  if (graph.molecule || !graph.vertices) return graph;
  const places = await place(graph.vertices.map(nodeWidth), ends(graph), graph.directed);
  return placed(graph, places);
}

/** Lays out the union of the two graphs, so that what they share looks the same in both. */
export async function layOutTogether(query, doc, mapping) {
  if (query.molecule || doc.molecule || !query.vertices || !doc.vertices) {
    return { query: await layOut(query), doc: await layOut(doc), aligned: query.molecule && doc.molecule };
  }
  const widths = doc.vertices.map(nodeWidth);
  const docIndex = new Map(doc.vertices.map(({ id }, index) => [id, index]));
  const inUnion = query.vertices.map((vertex) => {
    const index = docIndex.get(mapping.get(vertex.id)) ?? widths.length;
    widths[index] = Math.max(widths[index] ?? 0, nodeWidth(vertex));
    return index;
  });
  const edges = [...ends(doc), ...ends(query).map((pair) => pair.map((index) => inUnion[index]))];
  const places = await place(widths, edges, doc.directed);
  return { query: placed(query, inUnion.map((index) => places[index])), doc: placed(doc, places), aligned: true };
}

const ends = (graph) => graph.edges.map(({ source, target }) => [source, target]);

const placed = (graph, places) => ({
  ...graph,
  vertices: graph.vertices.map((vertex, index) => ({ ...vertex, ...places[index] })),
});

async function place(widths, edges, directed) {
  if (widths.length === 0) return [];
  const { default: cytoscape } = await import('./cytoscape.js');
  const keyed = edges.map((pair) => [String(directed ? pair : pair.toSorted()), pair]);
  const distinct = [...new Map(keyed).values()].filter(([source, target]) => source !== target);
  const graph = cytoscape({
    headless: true,
    styleEnabled: true,
    style: [{ selector: 'node', style: { width: 'data(width)', height: NODE_HEIGHT } }],
    elements: {
      nodes: widths.map((width, index) => ({ data: { id: `v${index}`, width } })),
      edges: distinct.map(([source, target]) => ({ data: { source: `v${source}`, target: `v${target}` } })),
    },
  });
  try {
    const isAcyclic = directed && graph.elements().tarjanStronglyConnected().components.length === widths.length;
    if (isAcyclic) inLayers(graph, Math.max(...widths));
    else byForces(graph);
    return graph.nodes().map((node) => ({ ...node.position() }));
  } finally {
    graph.destroy();
  }
}

function inLayers(graph, widest) {
  const boundingBox = { x1: 0, y1: 0, w: 1000, h: 1000 };
  graph.layout({ name: 'breadthfirst', directed: true, maximal: true, acyclic: true, fit: false, boundingBox }).run();
  // Cytoscape fills the box that it is given; only its rows and their order are kept.
  const rows = Map.groupBy(graph.nodes().sort(byPosition), (node) => Math.round(node.position('y')));
  [...rows.values()].forEach((row, depth) =>
    row.forEach((node, column) =>
      node.position({ x: (column - (row.length - 1) / 2) * (widest + 22), y: depth * 2.5 * NODE_HEIGHT }),
    ),
  );
}

const byPosition = (a, b) => a.position('y') - b.position('y') || a.position('x') - b.position('x');

function byForces(graph) {
  const side = 90 * Math.sqrt(graph.nodes().length);
  const boundingBox = { x1: 0, y1: 0, w: side, h: side };
  // A fixed start gives a graph the same drawing each time.
  graph.layout({ name: 'circle', fit: false, boundingBox }).run();
  graph.layout({ name: 'cose', animate: false, randomize: false, fit: false, idealEdgeLength: 40 }).run();
}
