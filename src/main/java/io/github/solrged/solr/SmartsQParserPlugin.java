package io.github.solrged.solr;

import io.github.solrged.lucene.search.PatternQuery;
import io.github.solrged.solr.parse.PatternQParserPlugin;
import io.github.solrged.solr.parse.SmartsQParser;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.jspecify.annotations.Nullable;

/** The <code>{!smarts}</code> parser. Public only so that Solr can load it. */
public final class SmartsQParserPlugin extends PatternQParserPlugin {
  /** For Solr. */
  public SmartsQParserPlugin() {
    super("smarts", PatternQuery.STAGES);
  }

  @Override
  public QParser createParser(
      String text, @Nullable SolrParams localParams, SolrParams params, SolrQueryRequest request) {
    return new SmartsQParser(text, localParams, params, request, kind());
  }

  @Override
  public String getDescription() {
    return "Exact SMARTS search";
  }
}
