package io.github.solrged.lucene.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.github.solrged.format.reading.LabelChoice;
import io.github.solrged.format.reading.ReadOptions;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * How an indexed graph was read: the options that decide which graph a text stands for. Graphs that
 * were read in different ways cannot be compared, so each document records its reading as a term.
 */
public final class Reading {
  private static final String DIRECTED = "directed";

  /**
   * @param usual the value that a term leaves out, so that older terms outlive a new option
   * @param since the first format version that had the option
   */
  private record Option(String name, String usual, int since, Function<ReadOptions, Object> get) {}

  /** Every option that changes a graph. The format and the limits only refuse texts. */
  private static final List<Option> OPTIONS =
      List.of(
          new Option(DIRECTED, "false", 1, read -> Boolean.TRUE.equals(read.directed())),
          new Option("vertexLabel", "", 1, read -> spell(read.vertexLabel())),
          new Option("edgeLabel", "", 1, read -> spell(read.edgeLabel())),
          new Option(
              "hydrogens",
              "implicit",
              1,
              read -> read.explicitHydrogens() ? "explicit" : "implicit"),
          new Option("charges", "false", 1, ReadOptions::charges),
          new Option("multigraph", "false", 2, ReadOptions::multigraph),
          new Option("standardize", "none", 2, ReadOptions::standardize));

  private final int version;

  /** By the options' names in a schema. An option that the index does not know is absent. */
  private final Map<String, String> values;

  /** Such as "directed=false&amp;hydrogens=explicit". */
  private final BytesRef term;

  private Reading(int version, Map<String, String> values) {
    this.version = version;
    this.values = values;
    Map<String, String> unusual = new TreeMap<>(values);
    OPTIONS.forEach(option -> unusual.remove(option.name, option.usual));
    unusual.putIfAbsent(DIRECTED, "false");
    term =
        new BytesRef(
            unusual.entrySet().stream()
                .map(option -> option.getKey() + "=" + URLEncoder.encode(option.getValue(), UTF_8))
                .collect(joining("&")));
  }

  /** The reading of a graph that is indexed today with these options. */
  public static Reading of(ReadOptions read) {
    Map<String, String> values = new HashMap<>();
    OPTIONS.forEach(option -> values.put(option.name, option.get.apply(read).toString()));
    return new Reading(GraphEncoding.VERSION, values);
  }

  /**
   * What is known of a graph without a term, which version 1 or the Java API wrote: its direction,
   * and that no option of a later version changed it.
   */
  static Reading unrecorded(int version, boolean directed) {
    Map<String, String> values = new HashMap<>(Map.of(DIRECTED, Boolean.toString(directed)));
    OPTIONS.stream()
        .filter(option -> option.since > version)
        .forEach(option -> values.put(option.name, option.usual));
    return new Reading(version, values);
  }

  static Reading parse(String term) {
    Map<String, String> values = new HashMap<>(of(ReadOptions.DEFAULTS).values);
    for (String setting : term.split("&", -1)) {
      String[] nameAndValue = setting.split("=", 2);
      values.put(nameAndValue[0], URLDecoder.decode(nameAndValue[1], UTF_8));
    }
    return new Reading(GraphEncoding.VERSION, values);
  }

  static String fieldName(String graphField) {
    return HiddenFields.name(graphField, "reading");
  }

  /** The field that records this reading in a document. */
  public IndexableField field(String graphField) {
    return new StringField(fieldName(graphField), term, Field.Store.NO);
  }

  public boolean directed() {
    return Boolean.parseBoolean(values.get(DIRECTED));
  }

  /** Whether the document lacks what version 2 added, such as a molecule's chemistry. */
  public boolean isVersion1() {
    return version == 1;
  }

  /** The names of the options in which this is known to differ from a schema's reading. */
  public List<String> differencesFrom(Reading schema) {
    return new TreeSet<>(values.keySet())
        .stream()
            .filter(name -> !values.getOrDefault(name, "").equals(schema.values.get(name)))
            .toList();
  }

  /** These options as a schema spells them. */
  public String describe(List<String> names) {
    return names.stream()
        .map(
            name -> {
              String value = values.getOrDefault(name, "");
              return value.isEmpty() ? "no " + name : name + "=\"" + value + "\"";
            })
        .collect(joining(" and "));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Reading that && version == that.version && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return 31 * version + values.hashCode();
  }

  private static String spell(LabelChoice choice) {
    return choice.none() ? "none" : String.join(",", choice.attributes());
  }
}
