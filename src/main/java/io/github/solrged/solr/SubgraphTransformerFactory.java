package io.github.solrged.solr;

import io.github.solrged.solr.report.EmbeddingTransformer;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.transform.DocTransformer;
import org.apache.solr.response.transform.TransformerFactory;

/** The transformer {@code [subgraph]}. Public only so that Solr can load it. */
public final class SubgraphTransformerFactory extends TransformerFactory {
  /** For Solr. */
  public SubgraphTransformerFactory() {}

  @Override
  public DocTransformer create(String name, SolrParams params, SolrQueryRequest request) {
    return EmbeddingTransformer.create(name, params, request);
  }
}
