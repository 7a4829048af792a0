package io.github.solrged.cli.load.files;

import io.github.solrged.cli.load.files.GraphRecord.Property;
import io.github.solrged.format.reading.Excerpts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the records of one file their ids and names, and passes them on. */
final class Records {
  /** Which of a record's properties mean something; the same for all rows of a table. */
  private record Roles(List<String> names, int id, int idLike, int name) {}

  private final String stem;
  private final @Nullable String idColumn;
  private final boolean numbered;
  private final RecordSink sink;
  private Roles roles = new Roles(List.of(), Columns.NONE, Columns.NONE, Columns.NONE);
  private long row;

  /** A first record with no id of its own, until it is known whether it is the only one. */
  private @Nullable GraphRecord held;

  Records(String stem, FileOptions options, RecordSink sink) {
    this.stem = stem;
    this.sink = sink;
    numbered = "none".equals(options.idColumn());
    idColumn = numbered ? null : options.idColumn();
  }

  /**
   * Adds a record whose text is copied from the file.
   *
   * @param title what stands after a SMILES, or on the first line of a molfile or t/v/e graph
   */
  void add(Place place, String text, String title, List<Property> properties) {
    add(place, text, true, title, properties);
  }

  void add(Place place, String text, boolean verbatim, String title, List<Property> properties) {
    nextRow();
    findRoles(properties);
    String id = value(properties, roles.id());
    if (id == null && idColumn != null) {
      sink.reject(
          new Problem(place, "there is no value for --id-column " + Excerpts.quote(idColumn)));
      return;
    }
    String heading = title.isBlank() ? null : title.strip();
    String name = either(value(properties, roles.name()), heading);
    id =
        numbered
            ? null
            : either(either(id, heading), either(value(properties, roles.idLike()), name));
    GraphRecord record =
        new GraphRecord(
            place,
            id == null ? stem + "_" + row : id,
            name,
            text,
            verbatim,
            others(properties, id));
    if (id == null && row == 1) {
      held = record;
    } else {
      sink.accept(record);
    }
  }

  /** Adds the one graph of a file, which takes the file's stem as its id whatever its title. */
  void addOnly(Place place, String text, String title) {
    row++;
    sink.accept(
        new GraphRecord(
            place, stem, title.isBlank() ? null : title.strip(), text, true, List.of()));
  }

  void addWholeFile(TextFile file) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int c = file.read(); c >= 0 && !file.isTooLong(text); c = file.read()) {
      text.append((char) c);
    }
    if (file.isTooLong(text)) {
      reject(file.source.line(1), file.tooLong());
    } else {
      addOnly(file.source.line(1), text.toString(), "");
    }
  }

  /** A bad record keeps its row number, so that mending it changes no other id. */
  void reject(Place place, String cause) {
    reject(new Problem(place, cause));
  }

  void reject(Problem problem) {
    nextRow();
    sink.reject(problem);
  }

  boolean isEmpty() {
    return row == 0;
  }

  void finish() {
    GraphRecord only = held;
    held = null;
    if (only != null) {
      sink.accept(
          new GraphRecord(
              only.place(), stem, only.name(), only.text(), only.verbatim(), only.properties()));
    }
  }

  private void nextRow() {
    row++;
    GraphRecord first = held;
    held = null;
    if (first != null) {
      sink.accept(first);
    }
  }

  private void findRoles(List<Property> properties) {
    List<String> names = properties.stream().map(Property::name).toList();
    if (!names.equals(roles.names())) {
      int id = Columns.named(names, idColumn == null ? "id" : idColumn);
      roles = new Roles(names, id, Columns.idLike(names), Columns.nameLike(names));
    }
  }

  /** Leaves out what is empty, and what the id and the name already say. */
  private List<Property> others(List<Property> properties, @Nullable String id) {
    List<Property> others = new ArrayList<>(properties.size());
    for (int at = 0; at < properties.size(); at++) {
      Property property = properties.get(at);
      boolean isId = property.name().equalsIgnoreCase("id") && property.value().equals(id);
      boolean isName = at == roles.name() && property.name().equalsIgnoreCase("name");
      if (!property.value().isEmpty() && !isId && !isName) {
        others.add(property);
      }
    }
    return others;
  }

  private static @Nullable String value(List<Property> properties, int column) {
    return column == Columns.NONE || properties.get(column).value().isEmpty()
        ? null
        : properties.get(column).value();
  }

  private static @Nullable String either(@Nullable String first, @Nullable String second) {
    return first != null ? first : second;
  }
}
