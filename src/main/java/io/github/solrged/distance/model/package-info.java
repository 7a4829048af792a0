/** Internal: one pair of graphs under one cost model, in the form that the solvers read. */
@NullMarked
package io.github.solrged.distance.model;

import org.jspecify.annotations.NullMarked;
