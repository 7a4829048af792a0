/**
 * Internal: the reference solver, which hands FORI to OR-Tools. {@link
 * io.github.solrged.distance.ortools.OrTools} is the only way in, and names no class of OR-Tools,
 * so the rest of the project runs without its jars.
 */
@NullMarked
package io.github.solrged.distance.ortools;

import org.jspecify.annotations.NullMarked;
