/**
 * Internal: molecules. A SMILES or molfile is parsed into a flat {@code Molecule}. Bonds written as
 * aromatic are made single or double, the aromatic rings are found afresh, and the result becomes a
 * graph. So the graph does not depend on how the molecule was spelt.
 */
@NullMarked
package io.github.solrged.format.molecule;

import org.jspecify.annotations.NullMarked;
