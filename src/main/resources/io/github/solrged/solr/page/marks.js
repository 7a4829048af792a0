// Finds the vertices and edges that an edit path or an embedding speaks of.

/** 'insert', 'delete' or 'relabel'. */
export const kindOf = (edit) => edit.op.replace(/Vertex|Edge/, '');

/** The marks for one side, 'query' or 'doc', of a hit's pair of graphs. */
export function marksFor(side, pair, hit) {
  if (!hit.mapping || !pair[side].vertices) return [];
  const find = finder(pair[side], side);
  if (hit.edits) {
    const mark = (edit, index) =>
      edit[side] && { kind: kindOf(edit), number: index + 1, ...find(edit) };
    return hit.edits.map(mark).filter(isFound);
  }
  return matchedParts(pair, hit.mapping)
    .map((part) => ({ kind: 'match', ...find(part) }))
    .filter(isFound);
}

const isFound = (mark) => (mark?.vertex ?? mark?.edge) !== undefined;

/** The mapped vertices, and the edges that both graphs have among them, named as in an edit. */
function matchedParts({ query, doc }, mapping) {
  const part = (ids) => ({ query: ids, doc: ids.map((id) => mapping.get(id)) });
  const vertices = [...mapping.keys()].map((id) => part([id]));
  const edges = (query.edges ?? []).map(({ source, target }, queryEdge) => ({
    ...part([query.vertices[source].id, query.vertices[target].id]),
    queryEdge,
  }));
  if (!doc.vertices) return [...vertices, ...edges];
  const between = edgesBetween(doc);
  const taken = new Set();
  // Among parallel edges, equal labels pair first, and wildcards take what is left.
  for (const exactly of [true, false]) {
    for (const edge of edges) {
      const { label } = query.edges[edge.queryEdge];
      const suits = (index) => !taken.has(index) && (!exactly || doc.edges[index].label === label);
      edge.docEdge ??= between(edge.doc).find(suits);
      taken.add(edge.docEdge);
    }
  }
  return [...vertices, ...edges.filter(({ docEdge }) => docEdge !== undefined)];
}

/** Looks up one side of an edit: one vertex id as {vertex}, and two as {edge}. */
function finder(graph, side) {
  const vertexIndex = new Map(graph.vertices.map(({ id }, index) => [id, index]));
  const between = edgesBetween(graph);
  return (edit) =>
    edit[side].length === 1
      ? { vertex: vertexIndex.get(edit[side][0]) }
      : { edge: edit[`${side}Edge`] ?? between(edit[side])[0] };
}

/** Looks up two vertex ids as the numbers of the edges between them. */
function edgesBetween({ vertices, edges, directed }) {
  const key = (ids) => JSON.stringify(directed ? ids : [...ids].sort());
  const numbers = new Map();
  edges.forEach(({ source, target }, index) => {
    const ends = key([vertices[source].id, vertices[target].id]);
    numbers.set(ends, [...(numbers.get(ends) ?? []), index]);
  });
  return (ids) => numbers.get(key(ids)) ?? [];
}
