package io.github.solrged.format.molecule;

import io.github.solrged.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * What one reading of a text gives.
 *
 * @param structure null unless the text is a SMILES or a molfile
 */
public record Parsed(Graph graph, @Nullable Structure structure) {}
