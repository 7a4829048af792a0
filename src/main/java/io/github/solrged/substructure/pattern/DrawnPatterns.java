package io.github.solrged.substructure.pattern;

import io.github.solrged.format.molecule.DrawnQuery;
import io.github.solrged.format.molecule.Structure;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.format.text.GraphText;
import io.github.solrged.graph.InvalidGraphException;
import java.util.List;
import org.openscience.cdk.interfaces.IAtomContainer;

/**
 * Reads a SMILES or a molfile as the patterns of which a hit matches at least one. With {@code
 * stereo}, the centres and double bonds that it defines must agree.
 */
public final class DrawnPatterns {
  private DrawnPatterns() {}

  /** What is drawn must be there, and what is not drawn is free. */
  public static List<Pattern> contained(String drawing, ReadOptions options, boolean stereo) {
    return patterns(DrawnQuery.forms(drawing, options), stereo);
  }

  /** The same for a document's text, of which only what was indexed must be there. */
  public static List<Pattern> containedDocument(String text, ReadOptions options, boolean stereo) {
    return patterns(DrawnQuery.ofDocument(text, options), stereo);
  }

  /** The same compound. The text is read as a document is. */
  public static List<Pattern> same(String text, ReadOptions options, boolean stereo) {
    Structure molecule = GraphText.parse(text, options).structure();
    if (molecule == null) {
      throw new InvalidGraphException("a compound must be a SMILES or a molfile");
    }
    return List.of(WholeMolecules.of(molecule, stereo));
  }

  private static List<Pattern> patterns(List<IAtomContainer> forms, boolean stereo) {
    return forms.stream().map(form -> CdkPatterns.of(form, stereo)).toList();
  }
}
