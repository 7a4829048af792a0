package io.github.solrged.solr;

import io.github.solrged.solr.report.EditPathTransformer;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.transform.DocTransformer;
import org.apache.solr.response.transform.TransformerFactory;

/** The transformer {@code [ged]}. Public only so that Solr can load it. */
public final class GedTransformerFactory extends TransformerFactory {
  /** For Solr. */
  public GedTransformerFactory() {}

  @Override
  public DocTransformer create(String name, SolrParams params, SolrQueryRequest request) {
    return EditPathTransformer.create(name, params, request);
  }
}
