package io.github.solrged.cli.load.files;

import io.github.solrged.cli.load.files.TableRows.Line;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** Reads a table whose rows are an id and two graphs. It may have a header. */
public final class PairFile {
  private static final String DELIMITERS = "\t,;";
  private static final Pattern WORDS = Pattern.compile("\\p{L}[\\p{L}\\d_ .-]*+");

  private PairFile() {}

  /** Hands on each row as two records with its id. The sink hears of problems and notes. */
  public static void read(
      Path path, FileOptions options, RecordSink sink, BiConsumer<GraphRecord, GraphRecord> pairs) {
    try (TextFile file = TextFile.open(Inputs.source(path), options, sink)) {
      file.requireKnownEncoding();
      char delimiter = delimiter(file);
      TableRows rows = new TableRows(file);
      boolean first = true;
      for (Line line = rows.next(); line != null; line = rows.next()) {
        if (EdgeLayout.isIdle(line.text())) {
          continue;
        }
        List<String> cells = rows.cells(line, delimiter);
        if (file.isTooLong(line.text())) {
          sink.reject(new Problem(line.place(), file.tooLong()));
        } else if (cells == null) {
          sink.reject(new Problem(line.place(), TableRows.BAD_QUOTE));
        } else if (cells.size() < 3) {
          sink.reject(new Problem(line.place(), "a row must have an id and two graphs"));
        } else if (!first || !isName(cells.get(1)) || !isName(cells.get(2))) {
          pairs.accept(record(line, cells, 1), record(line, cells, 2));
        }
        first = false;
      }
    } catch (IOException e) {
      sink.reject(Inputs.problem(new Place(path.toString(), 0), e));
    }
  }

  private static GraphRecord record(Line line, List<String> cells, int column) {
    return new GraphRecord(line.place(), cells.get(0), null, cells.get(column), false, List.of());
  }

  private static boolean isName(String cell) {
    return WORDS.matcher(cell).matches() && !TableLayout.isSmiles(cell);
  }

  /** The one that comes first in the first row, since an id seldom holds any; or else spaces. */
  private static char delimiter(TextFile file) {
    String row =
        file.head().lines().filter(line -> !EdgeLayout.isIdle(line)).findFirst().orElse("");
    for (int at = row.startsWith("\"") ? Math.max(0, row.indexOf('"', 1)) : 0;
        at < row.length();
        at++) {
      if (DELIMITERS.indexOf(row.charAt(at)) >= 0) {
        return row.charAt(at);
      }
    }
    return Cells.SPACES;
  }
}
