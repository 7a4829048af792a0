/** Internal: FORI-SIM, which chains the bounds and a solver, in slices that threads can share. */
@NullMarked
package io.github.solrged.distance.pipeline;

import org.jspecify.annotations.NullMarked;
