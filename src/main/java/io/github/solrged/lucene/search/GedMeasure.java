package io.github.solrged.lucene.search;

import io.github.solrged.cost.CostModel;
import io.github.solrged.distance.Solver;
import io.github.solrged.graph.Graph;

/**
 * All that fixes the distance from a query to each document, and how it is computed.
 *
 * @param maxVariables the largest model that a pair may need before it is refused
 */
public record GedMeasure(
    String field, Graph query, CostModel costs, Solver solver, long maxVariables) {}
