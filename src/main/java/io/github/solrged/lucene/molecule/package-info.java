/**
 * Internal: chemical search in an index. {@code MoleculeValues} writes and reads the molecule
 * behind a graph. {@code MoleculeScreen} turns what a pattern requires into a query on the graph's
 * features, and {@code MoleculeQuery} has the matcher decide the documents that pass.
 */
@NullMarked
package io.github.solrged.lucene.molecule;

import org.jspecify.annotations.NullMarked;
