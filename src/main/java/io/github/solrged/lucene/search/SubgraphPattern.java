package io.github.solrged.lucene.search;

import io.github.solrged.graph.Graph;
import io.github.solrged.subgraph.SubgraphMode;

/** All that fixes which documents a subgraph search finds. */
public record SubgraphPattern(String field, Graph query, SubgraphMode mode, boolean induced) {}
