package io.github.solrged.solr.search;

import java.io.IOException;
import java.util.HashMap;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.function.FunctionValues;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.SolrDocumentFetcher;
import org.apache.solr.search.SolrIndexSearcher;

/** Translates between a document's unique key and its number in a searcher. */
public final class UniqueKeys {
  private UniqueKeys() {}

  /** The number of the document with this key, or -1. */
  public static int find(SolrIndexSearcher searcher, String id) throws IOException {
    SchemaField key = searcher.getSchema().getUniqueKeyField();
    BytesRefBuilder term = new BytesRefBuilder();
    key.getType().readableToIndexed(id, term);
    return searcher.getFirstMatch(new Term(key.getName(), term));
  }

  /** The key of a document. */
  public static String of(SolrIndexSearcher searcher, int doc) throws IOException {
    SchemaField key = searcher.getSchema().getUniqueKeyField();
    SolrDocumentFetcher fetcher = searcher.getDocFetcher();
    Set<String> onlyKey = Set.of(key.getName());
    if (key.stored()) {
      return key.getType().toExternal(fetcher.doc(doc, onlyKey).getField(key.getName()));
    }
    int leaf = ReaderUtil.subIndex(doc, searcher.getLeafContexts());
    LeafReaderContext segment = searcher.getLeafContexts().get(leaf);
    FunctionValues keys =
        key.getType().getValueSource(key, null).getValues(new HashMap<>(), segment);
    return keys.strVal(doc - segment.docBase);
  }
}
