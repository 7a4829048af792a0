// Searches to start from. Each is offered where the index has a field of its direction.

/** A directed pattern in node-link JSON, whose labels match anything. */
function shape(edges) {
  const nodes = [...new Set(edges.flat())].map((id) => `{"id": ${id}, "label": "*"}`);
  const links = edges.map(
    ([source, target]) => `{"source": ${source}, "target": ${target}, "label": "*"}`,
  );
  const list = (items) => `[\n  ${items.join(',\n  ')}]`;
  return `{"directed": true,\n "nodes": ${list(nodes)},\n "edges": ${list(links)}}`;
}

export const EXAMPLES = [
  { name: 'Nearest to aspirin', g: 'CC(=O)Oc1ccccc1C(=O)O' },
  { name: 'Nearest to morphine', g: 'CN1CCC23c4c5ccc(O)c4OC2C(O)C=CC3C1C5' },
  { name: 'Nearest to diazepam', g: 'CN1C(=O)CN=C(c2ccccc2)c2cc(Cl)ccc12' },
  { name: 'Within 6 of caffeine', g: 'Cn1cnc2c1c(=O)n(C)c(=O)n2C', search: 'threshold' },
  { name: 'With a β-lactam ring', g: 'O=C1CCN1', search: 'subgraph' },
  { name: 'With an aryl sulfonamide', g: 'NS(=O)(=O)c1ccccc1', search: 'subgraph' },
  { name: 'With a carboxylic acid', g: 'C(=O)[OH]', search: 'substructure' },
  {
    name: 'With an amine that is no amide',
    g: '[NX3;H2,H1;!$(NC=O);!$(NS=O)]',
    search: 'smarts',
  },
  { name: 'With any triangle', g: '*1**1', search: 'subgraph' },
  {
    name: 'With a fork that joins again',
    g: shape([
      [0, 1],
      [0, 2],
      [1, 3],
      [2, 3],
    ]),
    search: 'subgraph',
    directed: true,
  },
];
