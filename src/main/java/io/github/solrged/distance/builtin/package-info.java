/**
 * Internal: the built-in solver for FORI-LP and FORI-THR.
 *
 * <p>{@code TreeBound} first tries to finish what BM nearly did. Then {@code ModelBuilder} makes a
 * {@code Subproblem} of the vertex pairs that BM leaves. {@code PrimalDual} moves its
 * floating-point iterates towards the LP optimum, and {@code Certificate} turns any iterate into an
 * exact bound and discards what cannot reach the threshold. {@code Mapper} looks for real mappings.
 * {@link io.github.solrged.distance.builtin.BranchAndBound} runs these in turn, and branches when
 * they stall, up to {@code Symmetry}. Floats only steer: every rejection and every acceptance rests
 * on integers.
 */
@NullMarked
package io.github.solrged.distance.builtin;

import org.jspecify.annotations.NullMarked;
