package io.github.solrged.lucene;

import io.github.solrged.format.Standardize;
import io.github.solrged.format.molecule.Parsed;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.format.text.GraphText;
import io.github.solrged.graph.InvalidGraphException;
import io.github.solrged.lucene.molecule.MoleculeQuery;
import io.github.solrged.lucene.molecule.MoleculeValues;
import io.github.solrged.substructure.pattern.DrawnPatterns;
import io.github.solrged.substructure.pattern.SmartsReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.search.Query;

/**
 * Puts molecules in Lucene documents, and makes a chemist's queries for them. The queries are
 * exact, have a constant score, and match only documents whose fields were made here.
 *
 * <p>Each method throws {@link InvalidGraphException} if it cannot read its text. Where {@code
 * stereo} is true, the centres and double bonds that a query defines must agree.
 */
public final class MoleculeFields {
  private final String name;
  private final ReadOptions options;

  private MoleculeFields(String name, ReadOptions options) {
    this.name = Objects.requireNonNull(name);
    this.options = options;
  }

  /** For the molecules under this name. Index and search a name at one level of standardizing. */
  public static MoleculeFields named(String name, Standardize level) {
    return new MoleculeFields(
        name,
        ReadOptions.DEFAULTS.withDirected(false).withStandardize(Objects.requireNonNull(level)));
  }

  /** The fields for a SMILES or a molfile, which include those of {@link GraphFields#create}. */
  public List<IndexableField> create(String molecule) {
    Parsed parsed = GraphText.parse(molecule, options);
    if (parsed.structure() == null) {
      throw new InvalidGraphException("a molecule must be a SMILES or a molfile");
    }
    List<IndexableField> fields = new ArrayList<>(GraphFields.create(name, parsed.graph()));
    fields.addAll(MoleculeValues.fields(name, parsed));
    return fields;
  }

  /** The molecules that match a SMARTS. */
  public Query smarts(String pattern, boolean stereo) {
    return new MoleculeQuery(name, List.of(SmartsReader.read(pattern, stereo, false)), pattern);
  }

  /** The molecules that contain a drawn structure: a SMILES, or a molfile with query features. */
  public Query substructure(String drawing, boolean stereo) {
    return new MoleculeQuery(name, DrawnPatterns.contained(drawing, options, stereo), drawing);
  }

  /** The molecules that are the same compound, in charges, isotopes and hydrogens too. */
  public Query sameCompound(String molecule, boolean stereo) {
    return new MoleculeQuery(name, DrawnPatterns.same(molecule, options, stereo), molecule);
  }
}
