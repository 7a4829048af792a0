package io.github.solrged.lucene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.solrged.format.GraphReader;
import io.github.solrged.format.Standardize;
import io.github.solrged.graph.InvalidGraphException;
import io.github.solrged.substructure.Molecule;
import io.github.solrged.substructure.RandomSmarts;
import io.github.solrged.substructure.search.MoleculeMatcher;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.Test;

/** The chemical queries in plain Lucene. */
public class MoleculeFieldsTest {
  private static final MoleculeFields FIELDS = MoleculeFields.named("m", Standardize.NONE);

  @Test
  public void queriesAreEqualByWhatTheyAsk() {
    assertThat(FIELDS.smarts("[C:1]O name", true))
        .isEqualTo(FIELDS.smarts("CO", false))
        .hasSameHashCodeAs(FIELDS.smarts("CO", false));
    assertThat(
            List.of(
                FIELDS.smarts("C[C@H](N)O", false),
                FIELDS.smarts("C[C@H](N)O", true),
                FIELDS.smarts("C[C@@H](N)O", true),
                FIELDS.substructure("C[C@H](N)O", true),
                FIELDS.sameCompound("C[C@H](N)O", true),
                FIELDS.smarts("[$(CN)]", false),
                FIELDS.smarts("[$(CO)]", false),
                FIELDS.smarts("(C).(C)", false),
                FIELDS.smarts("(C.C)", false),
                MoleculeFields.named("other", Standardize.NONE).smarts("(C.C)", false)))
        .doesNotHaveDuplicates();
  }

  @Test
  public void aGraphIsNoMolecule() {
    assertThatThrownBy(() -> FIELDS.create("t # 1\nv 0 C\n"))
        .isInstanceOf(InvalidGraphException.class)
        .hasMessageContaining("SMILES or a molfile");
  }

  @Test
  public void segmentsDeletionsGapsAndThreadsChangeNoAnswer() throws IOException {
    Random random = new Random(13);
    List<Molecule> molecules = Molecule.assorted();
    List<Molecule> live = new ArrayList<>();
    ExecutorService threads = Executors.newFixedThreadPool(2);
    IndexWriterConfig config =
        new IndexWriterConfig().setMaxBufferedDocs(700).setMergePolicy(NoMergePolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      for (int doc = 0; doc < 4_000; doc++) {
        Molecule molecule = molecules.get(random.nextInt(molecules.size()));
        List<IndexableField> fields = new ArrayList<>(FIELDS.create(molecule.smiles));
        switch (random.nextInt(10)) {
          case 0 -> fields.add(new StringField("fate", "deleted", Field.Store.NO));
          case 1 ->
              fields = GraphFields.create("m", GraphReader.undirected().read(molecule.smiles));
          case 2 -> fields.clear();
          default -> live.add(molecule);
        }
        writer.addDocument(fields);
      }
      writer.deleteDocuments(new Term("fate", "deleted"));
      try (DirectoryReader index = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(index, threads);
        for (int round = 0; round < 60; round++) {
          String smarts = RandomSmarts.of(random, live.get(round), true);
          MoleculeMatcher matcher = Molecule.matcher(smarts, true);
          assertThat((long) searcher.count(FIELDS.smarts(smarts, true)))
              .as(smarts)
              .isEqualTo(live.stream().filter(one -> one.in(matcher).matches()).count());
        }
      }
    } finally {
      threads.shutdown();
    }
  }
}
