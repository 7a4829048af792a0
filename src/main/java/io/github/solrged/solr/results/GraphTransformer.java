package io.github.solrged.solr.results;

import java.io.IOException;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.solr.common.SolrDocument;
import org.apache.solr.response.transform.DocTransformer;
import org.apache.solr.search.DocIterationInfo;
import org.jspecify.annotations.Nullable;

/** Adds one value to each document. All use of the API that Solr 10 changes is here. */
abstract class GraphTransformer extends DocTransformer {
  private final String name;

  GraphTransformer(String name) {
    this.name = name;
  }

  /** Null if the document has no graph. */
  abstract @Nullable Object value(IndexSearcher searcher, int doc) throws IOException;

  @Override
  public final String getName() {
    return name;
  }

  @Override
  public final boolean needsSolrIndexSearcher() {
    return true;
  }

  @Override
  public final void transform(SolrDocument document, int doc, DocIterationInfo unused)
      throws IOException {
    add(document, doc);
  }

  @Override
  @SuppressWarnings("deprecation") // Abstract in Solr 9, and realtime get still calls it.
  public final void transform(SolrDocument document, int doc) throws IOException {
    add(document, doc);
  }

  private void add(SolrDocument document, int doc) throws IOException {
    Object value = valueUnlessCut(doc);
    if (value != null) {
      document.setField(name, value);
    }
  }

  /**
   * The response is being written and cannot fail, so a value that time ran out for is left out.
   */
  private @Nullable Object valueUnlessCut(int doc) throws IOException {
    try {
      return value(context.getSearcher(), doc);
    } catch (ExitingReaderException cut) {
      return null;
    }
  }
}
