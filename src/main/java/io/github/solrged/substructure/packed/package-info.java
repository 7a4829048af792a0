/**
 * Internal: a molecule as the matcher reads it. {@code MoleculeEncoding} works out once, when a
 * document is indexed, all that a pattern can ask of each atom, and writes about one byte for an
 * atom and one for a bond. {@code PackedMolecule} reads only as much of that as a match needs.
 */
@NullMarked
package io.github.solrged.substructure.packed;

import org.jspecify.annotations.NullMarked;
