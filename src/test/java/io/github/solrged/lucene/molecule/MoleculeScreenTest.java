package io.github.solrged.lucene.molecule;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.format.molecule.Parsed;
import io.github.solrged.format.reading.LabelChoice;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.format.text.GraphText;
import io.github.solrged.lucene.GraphFields;
import io.github.solrged.substructure.Molecule;
import io.github.solrged.substructure.RandomSmarts;
import io.github.solrged.substructure.pattern.DrawnPatterns;
import io.github.solrged.substructure.pattern.Pattern;
import io.github.solrged.substructure.pattern.Requirements;
import io.github.solrged.substructure.pattern.SmartsReader;
import io.github.solrged.substructure.pattern.WholeMolecules;
import io.github.solrged.substructure.search.MoleculeMatcher;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.Test;

/** No screen loses a hit, whatever the field's options are. -Dsolrged.patterns=N tries more. */
public class MoleculeScreenTest {
  private static final int PATTERNS = Integer.getInteger("solrged.patterns", 1_500);
  private static final Map<String, ReadOptions> FIELDS =
      Map.of(
          "plain", ReadOptions.DEFAULTS,
          "charges", ReadOptions.DEFAULTS.withCharges(true),
          "hydrogens", ReadOptions.DEFAULTS.withExplicitHydrogens(true),
          "noElements", ReadOptions.DEFAULTS.withVertexLabel(LabelChoice.parse("", "none")),
          "noOrders", ReadOptions.DEFAULTS.withEdgeLabel(LabelChoice.parse("", "none")));

  private static List<Molecule> molecules;
  private static DirectoryReader index;

  @BeforeClass
  public static void index() throws IOException {
    molecules = new ArrayList<>(Molecule.assorted());
    // It has too many branches for them to be indexed.
    molecules.add(new Molecule("[U]" + "(CO)(NC)".repeat(40)));
    try (IndexWriter writer =
        new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig())) {
      for (Molecule molecule : molecules) {
        List<IndexableField> fields = new ArrayList<>();
        FIELDS.forEach(
            (field, options) -> {
              Parsed parsed = GraphText.parse(molecule.smiles, options);
              fields.addAll(GraphFields.create(field, parsed.graph()));
              fields.addAll(MoleculeValues.fields(field, parsed));
            });
        writer.addDocument(fields);
      }
      index = DirectoryReader.open(writer);
    }
  }

  @AfterClass
  public static void close() throws IOException {
    index.close();
    molecules = null;
  }

  @Test
  public void randomPatternsLoseNoHitAndMostMissesAreScreenedOut() throws IOException {
    Random random = new Random(7);
    long passedInVain = 0;
    long misses = 0;
    for (int round = 0; round < PATTERNS; round++) {
      Molecule source = molecules.get(random.nextInt(molecules.size() - 1));
      String smarts = RandomSmarts.of(random, source, false);
      Pattern pattern = SmartsReader.read(smarts, false, false);
      int hits = check(smarts, pattern);
      misses += molecules.size() - hits;
      passedInVain += passing("plain", pattern).cardinality() - hits;
    }
    assertThat(passedInVain).isLessThan(misses * 2 / 3);
  }

  @Test
  public void whatFeaturesCannotTellStillPasses() throws IOException {
    for (String smarts :
        List.of("c1ccc1", "c1ccc2c(c1)c1ccccc12", "[U](C)(C)N", "[2H]C[#1]", "[#1][#1]", "[#0]c")) {
      assertThat(check(smarts, SmartsReader.read(smarts, false, false))).as(smarts).isPositive();
    }
  }

  @Test
  public void aMoleculeIsTheSameCompoundAsItselfAndContainsItself() throws IOException {
    for (Molecule molecule : molecules) {
      Pattern whole = WholeMolecules.of(molecule.structure, true);
      assertThat(molecule.in(Molecule.matcher(whole)).matches()).as(molecule.smiles).isTrue();
      check(molecule.smiles, whole);
      for (Pattern form : DrawnPatterns.contained(molecule.smiles, ReadOptions.DEFAULTS, false)) {
        assertThat(check(molecule.smiles, form)).as(molecule.smiles).isPositive();
      }
    }
  }

  @Test
  public void listsAndRecursionsScreenToo() throws IOException {
    for (String smarts : List.of("*[Br,I]", "[$(C#C),$(N=N)]", "c1ccsc1")) {
      Pattern pattern = SmartsReader.read(smarts, false, false);
      assertThat(passing("plain", pattern).cardinality()).as(smarts).isLessThan(30);
    }
  }

  /** Gives the number of hits. */
  private static int check(String text, Pattern pattern) throws IOException {
    MoleculeMatcher matcher = Molecule.matcher(pattern);
    BitSet hits = new BitSet();
    for (int doc = 0; doc < molecules.size(); doc++) {
      hits.set(doc, molecules.get(doc).in(matcher).matches());
    }
    for (String field : FIELDS.keySet()) {
      BitSet lost = (BitSet) hits.clone();
      lost.andNot(passing(field, pattern));
      assertThat(lost.stream().mapToObj(doc -> molecules.get(doc).smiles))
          .as("%s in field %s", text, field)
          .isEmpty();
    }
    return hits.cardinality();
  }

  private static BitSet passing(String field, Pattern pattern) throws IOException {
    Query screen = MoleculeScreen.of(field, Requirements.of(List.of(pattern)));
    BitSet docs = new BitSet();
    for (ScoreDoc hit : new IndexSearcher(index).search(screen, molecules.size()).scoreDocs) {
      docs.set(hit.doc);
    }
    return docs;
  }
}
