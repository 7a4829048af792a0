package io.github.solrged.solr.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.SolrDocumentFetcher;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SolrReturnFields;

/** Translates between a document's unique key and its number in a searcher. */
public final class UniqueKeys {
  private UniqueKeys() {}

  /** The number of the document with this key, or -1. */
  static int find(SolrIndexSearcher searcher, String id) throws IOException {
    SchemaField key = searcher.getSchema().getUniqueKeyField();
    BytesRefBuilder term = new BytesRefBuilder();
    key.getType().readableToIndexed(id, term);
    return searcher.getFirstMatch(new Term(key.getName(), term));
  }

  /** The keys of these documents of the request's searcher. */
  public static List<String> of(SolrQueryRequest request, int[] docs) {
    SchemaField key = request.getSchema().getUniqueKeyField();
    SolrReturnFields onlyKey = new SolrReturnFields(key.getName(), request);
    SolrDocumentFetcher fetcher = request.getSearcher().getDocFetcher();
    List<String> ids = new ArrayList<>();
    for (int doc : docs) {
      Object id = fetcher.solrDoc(doc, onlyKey).getFirstValue(key.getName());
      ids.add(
          id instanceof IndexableField stored ? key.getType().toExternal(stored) : id.toString());
    }
    return ids;
  }
}
