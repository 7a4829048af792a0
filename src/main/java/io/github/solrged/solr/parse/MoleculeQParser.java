package io.github.solrged.solr.parse;

import io.github.solrged.format.Format;
import io.github.solrged.lucene.molecule.MoleculeQuery;
import io.github.solrged.lucene.molecule.MoleculeValues;
import io.github.solrged.lucene.search.GraphQuery;
import io.github.solrged.solr.config.SearchKind;
import io.github.solrged.solr.schema.GraphOptions;
import io.github.solrged.solr.schema.IndexChecks;
import io.github.solrged.substructure.pattern.Pattern;
import java.io.IOException;
import java.util.List;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.jspecify.annotations.Nullable;

/** What the chemical parsers share: {@code stereo}, and the checks that a field has molecules. */
abstract class MoleculeQParser extends GraphQParser {
  private static final String STEREO = "stereo";

  private final String name;

  MoleculeQParser(
      @Nullable String text,
      @Nullable SolrParams localParams,
      SolrParams params,
      SolrQueryRequest request,
      SearchKind kind,
      String ownParameter) {
    super(text, localParams, params, request, kind, List.of(STEREO, ownParameter));
    name = "{!" + kind.name() + "}";
  }

  /** The query's text. */
  abstract String text(Subject subject) throws IOException;

  /** The patterns of which a hit matches at least one. */
  abstract List<Pattern> patterns(Subject subject, String text, boolean stereo);

  @Override
  final GraphQuery question(Subject subject) throws IOException {
    Format format = subject.type.read().format();
    if (subject.type.directed()
        || (format != null && format != Format.SMILES && format != Format.MOLFILE)) {
      throw new IllegalArgumentException(
          "field " + subject.field + " cannot hold a SMILES or a molfile; use {!subgraph}");
    }
    if (!subject.request.searches().isDeleting() || !Deletion.isRepeated(req)) {
      IndexChecks.requireVersion2(req.getSearcher(), subject.field, name);
    }
    if (MoleculeValues.hasOnlyOtherGraphs(req.getSearcher().getFieldInfos(), subject.field)) {
      subject.warn(
          "only a SMILES or a molfile can be a hit, and field %s has other graphs only; use {!subgraph}"
              .formatted(subject.field));
    }
    String text = text(subject);
    boolean stereo = GraphOptions.flag(STEREO, option(STEREO), false);
    return new MoleculeQuery(subject.field, patterns(subject, text, stereo), text);
  }
}
