package io.github.solrged.lucene.encoding;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.RoaringDocIdSet;

/**
 * Finds the {@link Reading}s of the graphs in an index. A segment is read once, and the result is
 * kept while it is open, so a query may ask each time.
 */
public final class IndexedReadings {
  private static final SegmentCache<Map<Reading, DocIdSet>> DOCUMENTS = new SegmentCache<>();
  private static final SegmentCache<Set<Reading>> LIVE = new SegmentCache<>();

  private IndexedReadings() {}

  /** The readings of a field's graphs. Deleted documents do not count. */
  public static Set<Reading> of(IndexReader reader, String field) throws IOException {
    Set<Reading> readings = new HashSet<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      LeafReader segment = leaf.reader();
      readings.addAll(LIVE.get(segment.getReaderCacheHelper(), field, () -> live(segment, field)));
    }
    return readings;
  }

  /** A segment's documents by their readings, deleted ones included. No set is empty. */
  public static Map<Reading, DocIdSet> documents(LeafReader segment, String field)
      throws IOException {
    return DOCUMENTS.get(segment.getCoreCacheHelper(), field, () -> read(segment, field));
  }

  private static Set<Reading> live(LeafReader segment, String field) throws IOException {
    Bits live = segment.getLiveDocs();
    Set<Reading> readings = new HashSet<>();
    for (Map.Entry<Reading, DocIdSet> reading : documents(segment, field).entrySet()) {
      DocIdSetIterator docs = reading.getValue().iterator();
      int doc = docs.nextDoc();
      while (doc != NO_MORE_DOCS && live != null && !live.get(doc)) {
        doc = docs.nextDoc();
      }
      if (doc != NO_MORE_DOCS) {
        readings.add(reading.getKey());
      }
    }
    return readings;
  }

  private static Map<Reading, DocIdSet> read(LeafReader segment, String field) throws IOException {
    Map<Reading, DocIdSet> documents = new HashMap<>();
    PointValues graphs = segment.getPointValues(field);
    if (graphs == null) {
      return documents;
    }
    FixedBitSet recorded = new FixedBitSet(segment.maxDoc());
    TermsEnum terms = Terms.getTerms(segment, Reading.fieldName(field)).iterator();
    for (BytesRef term = terms.next(); term != null; term = terms.next()) {
      DocIdSet docs =
          new RoaringDocIdSet.Builder(segment.maxDoc())
              .add(terms.postings(null, PostingsEnum.NONE))
              .build();
      documents.put(Reading.parse(term.utf8ToString()), docs);
      recorded.or(docs.iterator());
    }
    if (recorded.cardinality() < graphs.getDocCount()) {
      addUnrecorded(segment, field, recorded, documents);
    }
    return documents;
  }

  private static void addUnrecorded(
      LeafReader segment, String field, Bits recorded, Map<Reading, DocIdSet> documents)
      throws IOException {
    // The key is twice the version, plus one for a directed graph.
    Map<Integer, RoaringDocIdSet.Builder> kinds = new HashMap<>();
    BinaryDocValues values = DocValues.getBinary(segment, field);
    for (int doc = values.nextDoc(); doc != NO_MORE_DOCS; doc = values.nextDoc()) {
      if (!recorded.get(doc)) {
        BytesRef value = values.binaryValue();
        int version = GraphEncoding.requireKnown(value.bytes[value.offset], field);
        int kind = 2 * version + (value.bytes[value.offset + 1] & GraphEncoding.DIRECTED);
        kinds.computeIfAbsent(kind, key -> new RoaringDocIdSet.Builder(segment.maxDoc())).add(doc);
      }
    }
    kinds.forEach(
        (kind, docs) -> documents.put(Reading.unrecorded(kind / 2, kind % 2 == 1), docs.build()));
  }
}
