package io.github.solrged.solr.parse;

import io.github.solrged.solr.config.GedSettings;
import java.util.regex.Pattern;
import org.apache.solr.core.SolrCore;

/** Tells from a text, before Solr has parsed it, whether it may hold a graph query. */
public final class GraphParsers {
  private static final Pattern WORD = Pattern.compile("\\w+");

  private GraphParsers() {}

  /** Whether a word in it is the name of one of the core's graph parsers, as is that of ged(). */
  public static boolean areNamedIn(String text, SolrCore core) {
    return WORD.matcher(text)
        .results()
        .map(word -> core.getQueryPlugin(word.group()))
        .anyMatch(
            plugin ->
                plugin instanceof GedSettings.Holder || plugin instanceof PatternQParserPlugin);
  }
}
