package io.github.solrged.solr.schema;

import io.github.solrged.format.Format;
import io.github.solrged.format.reading.LabelChoice;
import io.github.solrged.format.reading.Limits;
import io.github.solrged.format.reading.ReadOptions;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.schema.FieldType;
import org.jspecify.annotations.Nullable;

/**
 * The options of a graph field type.
 *
 * @param read how its values are read
 * @param costs the name of the cost model for queries that name none
 */
public record GraphOptions(ReadOptions read, String costs) {
  /** The options that a query may set for its own graph. */
  public static final List<String> QUERY_OPTIONS =
      List.of("format", "vertexLabel", "edgeLabel", "hydrogens", "charges");

  /** The type's options, or null if it does not hold graphs. */
  public static @Nullable GraphOptions of(@Nullable FieldType type) {
    return type instanceof GraphType graphs ? graphs.options() : null;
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
            .withLimits(
                new Limits(
                    limit(attributes, "maxVertices", usual.maxVertices()),
                    limit(attributes, "maxEdges", usual.maxEdges()),
                    limit(attributes, "maxBytes", usual.maxBytes()),
                    limit(attributes, "maxDepth", usual.maxDepth())));
    String costs = attributes.remove("costs");
    return new GraphOptions(overridden(read, attributes::remove), costs == null ? "unit" : costs);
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
