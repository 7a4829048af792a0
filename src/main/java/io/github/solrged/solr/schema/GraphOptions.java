package io.github.solrged.solr.schema;

import io.github.solrged.format.Format;
import io.github.solrged.format.Standardize;
import io.github.solrged.format.reading.LabelChoice;
import io.github.solrged.format.reading.Limits;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.lucene.encoding.Reading;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.lucene.index.FieldInfo;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.schema.FieldType;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * The options of a graph field type.
 *
 * @param read how its values are read
 * @param costs the name of the cost model for queries that name none
 * @param reading what the index records of {@code read}
 */
public record GraphOptions(ReadOptions read, String costs, Reading reading) {
  /** The options that a query may set for its own graph. */
  public static final List<String> QUERY_OPTIONS =
      List.of("format", "vertexLabel", "edgeLabel", "hydrogens", "charges", "standardize");

  /** The type's options, or null if it does not hold graphs. */
  public static @Nullable GraphOptions of(@Nullable FieldType type) {
    return type instanceof GraphType graphs ? graphs.options() : null;
  }

  /** The indexed graph fields that a searcher's index has, by name. */
  public static Map<String, GraphOptions> inUse(IndexSchema schema, SolrIndexSearcher searcher) {
    Map<String, GraphOptions> fields = new TreeMap<>();
    for (FieldInfo info : searcher.getFieldInfos()) {
      SchemaField field = schema.getFieldOrNull(info.name);
      GraphOptions options = field == null || !field.indexed() ? null : of(field.getType());
      if (options != null) {
        fields.put(info.name, options);
      }
    }
    return fields;
  }

  /**
   * Takes the options out of a field type's attributes.
   *
   * @throws IllegalArgumentException if one has a value that it may not have
   */
  public static GraphOptions consume(Map<String, String> attributes) {
    Limits usual = Limits.DEFAULTS;
    ReadOptions read =
        ReadOptions.DEFAULTS
            .withDirected(flag("directed", attributes.remove("directed"), false))
            .withMultigraph(flag("multigraph", attributes.remove("multigraph"), false))
            .withLimits(
                new Limits(
                    limit(attributes, "maxVertices", usual.maxVertices()),
                    limit(attributes, "maxEdges", usual.maxEdges()),
                    limit(attributes, "maxBytes", usual.maxBytes()),
                    limit(attributes, "maxDepth", usual.maxDepth())));
    String costs = attributes.remove("costs");
    read = overridden(read, attributes::remove);
    return new GraphOptions(read, costs == null ? "unit" : costs, Reading.of(read));
  }

  public boolean directed() {
    return Boolean.TRUE.equals(read.directed());
  }

  /**
   * How a query with these parameters is read.
   *
   * @throws IllegalArgumentException if one has a value that it may not have
   */
  public ReadOptions forQuery(SolrParams params) {
    return overridden(read, params::get);
  }

  /**
   * The value of a true-or-false option.
   *
   * @throws IllegalArgumentException if it is neither
   */
  public static boolean flag(String name, @Nullable String value, boolean absent) {
    if (value != null && !value.equals("true") && !value.equals("false")) {
      throw new IllegalArgumentException(name + " must be true or false, but is '" + value + "'");
    }
    return value == null ? absent : value.equals("true");
  }

  private static ReadOptions overridden(
      ReadOptions base, Function<String, @Nullable String> options) {
    ReadOptions read = base.withCharges(flag("charges", options.apply("charges"), base.charges()));
    String format = options.apply("format");
    if (format != null) {
      read = read.withFormat(Format.named(format));
    }
    String vertexLabel = options.apply("vertexLabel");
    if (vertexLabel != null) {
      read = read.withVertexLabel(LabelChoice.parse("vertexLabel", vertexLabel));
    }
    String edgeLabel = options.apply("edgeLabel");
    if (edgeLabel != null) {
      read = read.withEdgeLabel(LabelChoice.parse("edgeLabel", edgeLabel));
    }
    String standardize = options.apply("standardize");
    if (standardize != null) {
      read = read.withStandardize(Standardize.named(standardize));
    }
    String hydrogens = options.apply("hydrogens");
    if (hydrogens != null) {
      if (!hydrogens.equals("implicit") && !hydrogens.equals("explicit")) {
        throw new IllegalArgumentException(
            "hydrogens must be implicit or explicit, but is '" + hydrogens + "'");
      }
      read = read.withExplicitHydrogens(hydrogens.equals("explicit"));
    }
    return read;
  }

  private static int limit(Map<String, String> attributes, String name, int absent) {
    String value = attributes.remove(name);
    try {
      return value == null ? absent : Integer.parseInt(value);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          name + " must be a whole number below 2^31, but is '" + value + "'", e);
    }
  }
}
