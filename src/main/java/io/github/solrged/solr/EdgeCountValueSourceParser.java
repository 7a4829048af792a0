package io.github.solrged.solr;

import io.github.solrged.cost.Part;
import io.github.solrged.solr.schema.GraphSizeSource;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.solr.search.FunctionQParser;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.search.ValueSourceParser;

/** The function {@code edgeCount(FIELD)}. Public only so that Solr can load it. */
public final class EdgeCountValueSourceParser extends ValueSourceParser {
  /** For Solr. */
  public EdgeCountValueSourceParser() {}

  @Override
  public ValueSource parse(FunctionQParser parser) throws SyntaxError {
    return GraphSizeSource.parse(parser, Part.EDGE);
  }
}
