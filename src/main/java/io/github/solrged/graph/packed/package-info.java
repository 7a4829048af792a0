/** Internal: a graph as flat arrays, for the solvers and the index encoding. */
@NullMarked
package io.github.solrged.graph.packed;

import org.jspecify.annotations.NullMarked;
