/**
 * Internal: the matcher for chemical patterns. A {@code CompiledPattern} holds a {@code Plan}, an
 * order in which to place the atoms, for the pattern and for each of its recursions. A {@code
 * MoleculeMatcher} belongs to one thread, and runs a {@code Backtracking} for each plan.
 */
@NullMarked
package io.github.solrged.substructure.search;

import org.jspecify.annotations.NullMarked;
