package io.github.solrged.solr;

import io.github.solrged.solr.report.DistanceSource;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.solr.search.FunctionQParser;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.search.ValueSourceParser;

/** The function {@code ged()}. Public only so that Solr can load it. */
public final class GedValueSourceParser extends ValueSourceParser {
  /** For Solr. */
  public GedValueSourceParser() {}

  @Override
  public ValueSource parse(FunctionQParser parser) throws SyntaxError {
    return DistanceSource.parse(parser);
  }
}
