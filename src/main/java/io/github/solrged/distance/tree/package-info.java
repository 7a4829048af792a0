/**
 * Internal: FORI-LP by dynamic programming over a spanning forest of the document, with a price on
 * each query vertex. It decides most pairs of sparse graphs, such as molecules, in microseconds.
 *
 * <p>The screen enters by {@link io.github.solrged.distance.tree.TreeSearch}, and branch and bound
 * by {@link io.github.solrged.distance.tree.TreeNode}. {@code QuerySlots} and {@code Forest} lay
 * the two graphs out, {@code TreeRelaxation} works out the bound, {@code Prices} improves it, and
 * {@code TreeMapper} finds mappings. docs/solver.md has the derivation.
 */
@NullMarked
package io.github.solrged.distance.tree;

import org.jspecify.annotations.NullMarked;
