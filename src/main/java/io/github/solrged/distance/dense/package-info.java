/**
 * Internal: FORI-LP as full tables of 16-bit numbers, which a processor works on many at a time.
 *
 * <p>{@link io.github.solrged.distance.dense.DenseRelaxation} runs the method. {@code QueryLanes}
 * and {@code Tables} lay the numbers out, and a {@link io.github.solrged.distance.dense.Kernel}
 * holds the loops over them, on the Vector API. docs/solver.md has the derivation.
 */
@NullMarked
package io.github.solrged.distance.dense;

import org.jspecify.annotations.NullMarked;
