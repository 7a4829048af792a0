package io.github.solrged.lucene.features;

import io.github.solrged.graph.packed.PackedGraph;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;

/**
 * Guesses the number of edits from a query to every document, from the postings of the query's
 * features alone. It adds the document's excess in size to a weight for each feature that the
 * document lacks. The guess is no bound, and only says where to look first. Thread-safe.
 */
public final class FeatureDistance {
  /** Guesses are in these parts of an edit. */
  public static final int PER_EDIT = 4;

  /** The guess for a document that is further away than a byte can say, or has no features. */
  public static final int FAR = 255;

  // What a missing feature weighs, in edits. A graph's paths and branches share one weight for each
  // of its vertices and edges, as one edit breaks many of them.
  private static final float PART_WEIGHT = 0.5f;
  private static final float TREES_WEIGHT = 0.15f;
  private static final float RING_WEIGHT = 0.7f;

  private static final int WINDOW = 1 << 13;

  private record Feature(int term, int count, float weight) {}

  private record Postings(Feature feature, PostingsEnum docs) {}

  private final String field;
  private final int querySize;
  private final List<Feature> features = new ArrayList<>();
  private float totalWeight;

  public FeatureDistance(String field, PackedGraph query) {
    this.field = field;
    querySize = query.vertexCount() + query.edgeCount();
    FeatureCounts counts = new FeatureCounts(query, false);
    int trees = 0;
    for (int at = 0; at < counts.trees.counts().size(); at++) {
      trees += counts.trees.counts().count(at);
    }
    add(counts.parts, PART_WEIGHT);
    add(counts.trees, TREES_WEIGHT * querySize / Math.max(1, trees));
    add(counts.rings, RING_WEIGHT);
  }

  /** Writes the guess for each of the segment's documents, unsigned, at its number in the index. */
  public void guess(LeafReaderContext leaf, byte[] guesses, Runnable checkpoint)
      throws IOException {
    List<Postings> sizes =
        open(
            leaf,
            List.of(
                new Feature(FeatureTerms.VERTEX_COUNT, Integer.MAX_VALUE, 1),
                new Feature(FeatureTerms.EDGE_COUNT, Integer.MAX_VALUE, 1)));
    List<Postings> shared = open(leaf, features);
    int maxDoc = leaf.reader().maxDoc();
    float[] size = new float[Math.min(WINDOW, maxDoc)];
    float[] found = new float[size.length];
    for (int from = 0; from < maxDoc; from += WINDOW) {
      checkpoint.run();
      int to = Math.min(maxDoc, from + WINDOW);
      sum(sizes, from, to, size);
      sum(shared, from, to, found);
      for (int at = 0; at < to - from; at++) {
        // Each of the two sizes is indexed as one more than it is.
        float edits = Math.max(0, size[at] - 2 - querySize) + totalWeight - found[at];
        int guess = size[at] == 0 ? FAR : Math.min(FAR, (int) (edits * PER_EDIT));
        guesses[leaf.docBase + from + at] = (byte) Math.max(0, guess);
      }
    }
  }

  private void add(FeatureCounts.Kind kind, float weight) {
    for (int at = 0; kind.complete() && at < kind.counts().size(); at++) {
      features.add(new Feature(kind.counts().term(at), kind.counts().count(at), weight));
      totalWeight += weight * kind.counts().count(at);
    }
  }

  private List<Postings> open(LeafReaderContext leaf, List<Feature> wanted) throws IOException {
    List<Postings> opened = new ArrayList<>();
    for (TermField version : List.of(TermField.current(field), TermField.version1(field))) {
      TermsEnum terms = Terms.getTerms(leaf.reader(), version.name()).iterator();
      for (Feature feature : wanted) {
        if (terms.seekExact(version.bytes(feature.term()))) {
          int flags = feature.count() > 1 ? PostingsEnum.FREQS : PostingsEnum.NONE;
          PostingsEnum docs = terms.postings(null, flags);
          docs.nextDoc();
          opened.add(new Postings(feature, docs));
        }
      }
    }
    return opened;
  }

  private static void sum(List<Postings> all, int from, int to, float[] sums) throws IOException {
    Arrays.fill(sums, 0);
    for (Postings postings : all) {
      PostingsEnum docs = postings.docs();
      int most = postings.feature().count();
      float weight = postings.feature().weight();
      for (int doc = docs.docID(); doc < to; doc = docs.nextDoc()) {
        sums[doc - from] += most == 1 ? weight : weight * Math.min(most, docs.freq());
      }
    }
  }
}
