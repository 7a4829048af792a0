package io.github.solrged.solr.upgrade;

import io.github.solrged.lucene.encoding.IndexedReadings;
import io.github.solrged.lucene.encoding.Reading;
import io.github.solrged.solr.schema.GraphOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/** Finds the documents whose graphs are in format version 1, or disagree with the schema. */
final class OutdatedDocuments {
  /** A document of a segment with its nested documents, which come just before it. */
  record Block(int first, int root) {}

  private OutdatedDocuments() {}

  /**
   * The segment's blocks that hold an outdated graph, in order.
   *
   * @param changingType a field type whose graphs all count, because it is about to change
   */
  static List<Block> in(
      LeafReaderContext leaf,
      SolrIndexSearcher searcher,
      IndexSchema schema,
      @Nullable String changingType,
      int from,
      int limit)
      throws IOException {
    FixedBitSet outdated = documents(leaf.reader(), searcher, schema, changingType);
    List<Block> blocks = new ArrayList<>();
    if (outdated.scanIsEmpty()) {
      return blocks;
    }
    FixedBitSet children = children(leaf.reader());
    for (int doc = from; doc < outdated.length() && blocks.size() < limit; doc++) {
      if (outdated.get(doc)) {
        int first = doc;
        while (first > 0 && children.get(first - 1)) {
          first--;
        }
        while (children.get(doc)) {
          doc++;
        }
        blocks.add(new Block(first, doc));
      }
    }
    return blocks;
  }

  /** The segment's live documents, nested or not, that have an outdated graph. */
  static FixedBitSet documents(
      LeafReader segment,
      SolrIndexSearcher searcher,
      IndexSchema schema,
      @Nullable String changingType)
      throws IOException {
    FixedBitSet outdated = new FixedBitSet(segment.maxDoc());
    for (Map.Entry<String, GraphOptions> field : GraphOptions.inUse(schema, searcher).entrySet()) {
      boolean changing = schema.getFieldType(field.getKey()).getTypeName().equals(changingType);
      for (Map.Entry<Reading, DocIdSet> graphs :
          IndexedReadings.documents(segment, field.getKey()).entrySet()) {
        Reading reading = graphs.getKey();
        if (changing
            || reading.isVersion1()
            || !reading.differencesFrom(field.getValue().reading()).isEmpty()) {
          outdated.or(graphs.getValue().iterator());
        }
      }
    }
    Bits live = segment.getLiveDocs();
    for (int doc = 0; live != null && doc < outdated.length(); doc++) {
      if (!live.get(doc)) {
        outdated.clear(doc);
      }
    }
    return outdated;
  }

  /** All the documents of a block share a term in {@code _root_}, and the last is the root. */
  private static FixedBitSet children(LeafReader segment) throws IOException {
    FixedBitSet children = new FixedBitSet(segment.maxDoc());
    TermsEnum roots = Terms.getTerms(segment, IndexSchema.ROOT_FIELD_NAME).iterator();
    Bits live = segment.getLiveDocs();
    PostingsEnum docs = null;
    while (roots.next() != null) {
      if (roots.docFreq() > 1) {
        docs = roots.postings(docs, PostingsEnum.NONE);
        int first = -1;
        for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
          // The deleted documents may be of an earlier block with the same id.
          if (live == null || live.get(doc)) {
            if (first >= 0) {
              children.set(first, doc);
            }
            first = doc;
          }
        }
      }
    }
    return children;
  }
}
