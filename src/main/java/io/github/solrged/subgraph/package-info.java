/**
 * Exact subgraph matching without an index: see {@link io.github.solrged.subgraph.SubgraphMatcher}.
 */
@NullMarked
package io.github.solrged.subgraph;

import org.jspecify.annotations.NullMarked;
