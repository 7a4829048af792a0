/** Internal: the cheap lower bounds, LS and BM, and the summaries of a graph that they read. */
@NullMarked
package io.github.solrged.distance.bounds;

import org.jspecify.annotations.NullMarked;
