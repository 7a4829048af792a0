/**
 * Internal: molecules. A SMILES or molfile is parsed into a flat {@code Molecule}. Bonds written as
 * aromatic are made single or double, the aromatic rings are found afresh, and {@code Standardizer}
 * brings it to the field's form. The result becomes a graph, a {@code Structure} for chemical
 * queries to be matched in, or a {@code DrawnQuery}. So none of these depends on how the molecule
 * was spelt.
 *
 * <p>CDK parses the SMILES, knows the elements and matches up double bonds. Standardization is
 * ours, for the reasons that its class gives, and so are two more parts:
 *
 * <ul>
 *   <li>The molfile reader, because CDK's are made for trusted files. They accept one that is cut
 *       short, size an array by the largest atom id, and leave aromatic atoms without hydrogen
 *       counts.
 *   <li>Aromaticity, because CDK's search recurses once for each atom, and on a large ring system
 *       gives up at a point that depends on the order of the atoms.
 * </ul>
 *
 * <p>Tests hold both to CDK: {@code AromaticityTest} compares each bond with its perception, {@code
 * RoundTripTest} reads the molfiles that it writes, and {@code PublishedDataTest} compares sizes
 * with its reading of real files.
 */
@NullMarked
package io.github.solrged.format.molecule;

import org.jspecify.annotations.NullMarked;
