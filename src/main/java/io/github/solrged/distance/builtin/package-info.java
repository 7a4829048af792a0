/**
 * Internal: the built-in solver for FORI-LP and FORI-THR.
 *
 * <p>{@link io.github.solrged.distance.builtin.BranchAndBound} is the entry. It gives molecules and
 * their like to {@code TreeBranching}. For other graphs, {@code DenseSearch} works the top of the
 * search tree on full tables, and {@code SparseSearch} the rest. For that, {@code ModelBuilder}
 * makes a {@code Subproblem} of the vertex pairs that are left. {@code PrimalDual} moves its
 * iterates towards the optimum of the relaxation, and {@code Certificate} turns any iterate into an
 * exact bound. {@code Mapper} looks for real mappings. {@code Branching} splits a node that has
 * stalled, up to {@code Symmetry}. docs/solver.md derives all this, and defines pair, link, target
 * profit and slack.
 */
@NullMarked
package io.github.solrged.distance.builtin;

import org.jspecify.annotations.NullMarked;
