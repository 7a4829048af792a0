package io.github.solrged.bench.subgraph;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openscience.cdk.aromaticity.Aromaticity;
import org.openscience.cdk.exception.InvalidSmilesException;
import org.openscience.cdk.graph.Cycles;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.isomorphism.AtomMatcher;
import org.openscience.cdk.isomorphism.BondMatcher;
import org.openscience.cdk.isomorphism.DfPattern;
import org.openscience.cdk.isomorphism.Pattern;
import org.openscience.cdk.isomorphism.VentoFoggia;
import org.openscience.cdk.isomorphism.matchers.Expr;
import org.openscience.cdk.isomorphism.matchers.QueryAtomContainer;
import org.openscience.cdk.silent.SilentChemObjectBuilder;
import org.openscience.cdk.smiles.SmilesParser;

/** Molecules parsed beforehand, and searched one after another by CDK on one thread. */
final class CdkScan {
  private final SmilesParser parser = new SmilesParser(SilentChemObjectBuilder.getInstance());
  private final List<String> ids;
  private final List<IAtomContainer> molecules;

  CdkScan(Map<String, String> smilesById) {
    ids = List.copyOf(smilesById.keySet());
    molecules = smilesById.values().stream().map(this::parse).toList();
  }

  /** CDK's general substructure matcher, comparing elements, and bond orders or aromaticity. */
  Pattern ventoFoggia(String smiles) {
    return VentoFoggia.findSubstructure(
        parse(smiles), AtomMatcher.forElement(), BondMatcher.forStrictOrder());
  }

  /** The matcher behind CDK's SMARTS, asked the same question. */
  Pattern depthFirst(String smiles) {
    return DfPattern.findSubstructure(
        QueryAtomContainer.create(
            parse(smiles), Expr.Type.ELEMENT, Expr.Type.IS_AROMATIC, Expr.Type.ALIPHATIC_ORDER));
  }

  List<String> hits(Pattern pattern) {
    List<String> hits = new ArrayList<>();
    for (int at = 0; at < molecules.size(); at++) {
      if (pattern.matches(molecules.get(at))) {
        hits.add(ids.get(at));
      }
    }
    return hits;
  }

  private IAtomContainer parse(String smiles) {
    try {
      IAtomContainer molecule = parser.parseSmiles(smiles);
      Cycles.markRingAtomsAndBonds(molecule);
      Aromaticity.apply(Aromaticity.Model.Daylight, molecule);
      return molecule;
    } catch (InvalidSmilesException e) {
      throw new IllegalArgumentException(smiles, e);
    }
  }
}
