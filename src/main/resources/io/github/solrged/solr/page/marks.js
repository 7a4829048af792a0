// Finds the vertices and edges that an edit path or an embedding speaks of.

/** 'insert', 'delete' or 'relabel'. */
export const kindOf = (edit) => edit.op.replace(/Vertex|Edge/, '');

/** The marks for one side, 'query' or 'doc', of a hit's pair of graphs. */
export function marksFor(side, pair, hit) {
  if (!hit.mapping || !pair[side].vertices) return [];
  const find = finder(pair[side]);
  if (hit.edits) {
    const mark = (edit, index) =>
      edit[side] && { kind: kindOf(edit), number: index + 1, ...find(edit[side]) };
    return hit.edits.map(mark).filter(isFound);
  }
  return matchedParts(pair, hit.mapping)
    .map((part) => ({ kind: 'match', ...find(part[side]) }))
    .filter(isFound);
}

const isFound = (mark) => (mark?.vertex ?? mark?.edge) !== undefined;

/** The mapped vertices, and the edges that both graphs have among them, named as in an edit. */
function matchedParts({ query, doc }, mapping) {
  const vertices = [...mapping.keys()].map((id) => [id]);
  const edges = (query.edges ?? []).map(({ source, target }) => [
    query.vertices[source].id,
    query.vertices[target].id,
  ]);
  const parts = [...vertices, ...edges].map((ids) => ({
    query: ids,
    doc: ids.map((id) => mapping.get(id)),
  }));
  if (!doc.vertices) return parts;
  const find = finder(doc);
  return parts.filter((part) => isFound(find(part.doc)));
}

/** Looks up one vertex id as {vertex}, and two as {edge}. */
function finder({ vertices, edges, directed }) {
  const vertexIndex = new Map(vertices.map(({ id }, index) => [id, index]));
  const edgeIndex = new Map();
  edges.forEach(({ source, target }, index) => {
    edgeIndex.set(`${source} ${target}`, index);
    if (!directed) edgeIndex.set(`${target} ${source}`, index);
  });
  return (ids) => {
    const indexes = ids.map((id) => vertexIndex.get(id));
    return ids.length === 1 ? { vertex: indexes[0] } : { edge: edgeIndex.get(indexes.join(' ')) };
  };
}
