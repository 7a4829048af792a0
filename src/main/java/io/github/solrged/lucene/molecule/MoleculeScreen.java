package io.github.solrged.lucene.molecule;

import static org.apache.lucene.search.BooleanClause.Occur.FILTER;
import static org.apache.lucene.search.BooleanClause.Occur.SHOULD;

import io.github.solrged.format.molecule.Structure;
import io.github.solrged.graph.Graph;
import io.github.solrged.lucene.encoding.HiddenFields;
import io.github.solrged.lucene.features.FeatureQueries;
import io.github.solrged.substructure.pattern.Requirement;
import io.github.solrged.substructure.pattern.Requirements;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;

/**
 * Screens molecules by the features that subgraph search indexes. A term marks the few of which
 * those do not tell enough.
 */
final class MoleculeScreen {
  private static final String OTHER_LABELS = "otherLabels";
  private static final String MIXED_RING = "mixedRing";

  private MoleculeScreen() {}

  static List<IndexableField> fields(String field, Graph graph, Structure molecule) {
    if (!Requirements.holdOf(graph, molecule)) {
      return List.of(new StringField(name(field), OTHER_LABELS, Field.Store.NO));
    }
    return Requirements.hasMixedRing(molecule)
        ? List.of(new StringField(name(field), MIXED_RING, Field.Store.NO))
        : List.of();
  }

  /** Matches every molecule that meets the requirement, and perhaps other documents. */
  static Query of(String field, Requirement requirement) {
    Query query = query(field, requirement);
    if (query == null) {
      return new FieldExistsQuery(MoleculeValues.name(field));
    }
    return combine(
        SHOULD, List.of(query, FeatureQueries.uncounted(field), marked(field, OTHER_LABELS)));
  }

  /** Null if it rules nothing out. */
  private static @Nullable Query query(String field, Requirement requirement) {
    if (requirement instanceof Requirement.Contains contains) {
      return FeatureQueries.containing(field, contains.graph());
    }
    if (requirement instanceof Requirement.All all) {
      List<Query> parts = queries(field, all.parts());
      return parts.isEmpty() ? null : combine(FILTER, parts);
    }
    if (requirement instanceof Requirement.Any any) {
      List<Query> parts = queries(field, any.parts());
      return parts.size() < any.parts().size() ? null : combine(SHOULD, parts);
    }
    return marked(field, MIXED_RING);
  }

  private static List<Query> queries(String field, List<Requirement> parts) {
    return parts.stream().map(part -> query(field, part)).filter(Objects::nonNull).toList();
  }

  private static Query combine(BooleanClause.Occur occur, List<Query> parts) {
    BooleanQuery.Builder combined = new BooleanQuery.Builder();
    parts.forEach(part -> combined.add(part, occur));
    return combined.build();
  }

  private static Query marked(String field, String mark) {
    return new TermQuery(new Term(name(field), mark));
  }

  private static String name(String field) {
    return HiddenFields.name(field, "unscreened");
  }
}
