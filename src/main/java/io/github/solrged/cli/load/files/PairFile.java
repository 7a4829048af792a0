package io.github.solrged.cli.load.files;

import io.github.solrged.cli.load.files.TableRows.Line;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a table whose rows are an id and two graphs. A header may name another column "id". */
public final class PairFile {
  private static final int LINES_OF_TITLE = 10;
  private static final Pattern WORDS = Pattern.compile("\\p{L}[\\p{L}\\d_ .-]*+");

  /** An id seldom holds a delimiter, so the first one in a row is the table's. */
  private static final Pattern FIRST_CELL = Pattern.compile("(?:\"[^\"]*+\")?+[^\\t,;]*+([\\t,;])");

  /** Line 0 stands for no header. */
  private record Header(int line, int idColumn) {}

  private PairFile() {}

  /** Passes on each row as two records with its id. Problems and notes go to the sink. */
  public static void read(
      Path path, FileOptions options, RecordSink sink, BiConsumer<GraphRecord, GraphRecord> pairs) {
    try (TextFile file = TextFile.open(Inputs.source(path), options, sink)) {
      file.requireKnownEncoding();
      List<String> first = file.firstLines(LINES_OF_TITLE);
      char delimiter = delimiter(first);
      Header header = header(first, delimiter);
      TableRows rows = new TableRows(file);
      for (Line line = rows.next(); line != null; line = rows.next()) {
        if (line.location().line() <= header.line || EdgeLayout.isCommentOrBlank(line.text())) {
          continue;
        }
        List<String> cells = rows.cells(line, delimiter);
        if (file.isTooLong(line.text())) {
          sink.reject(new Problem(line.location(), file.tooLong()));
        } else if (cells == null) {
          sink.reject(new Problem(line.location(), TableRows.BAD_QUOTE));
        } else if (cells.size() < Math.max(3, header.idColumn + 1)) {
          sink.reject(new Problem(line.location(), "a row must have an id and two graphs"));
        } else {
          List<String> graphs = new ArrayList<>(cells);
          String id = graphs.remove(header.idColumn);
          pairs.accept(record(line, id, graphs.get(0)), record(line, id, graphs.get(1)));
        }
      }
    } catch (IOException e) {
      sink.reject(Inputs.problem(new Location(path.toString(), 0), e));
    }
  }

  /** The first row of three cells, if it has names where the graphs would be. */
  private static Header header(List<String> lines, char delimiter) {
    for (int at = 0; at < lines.size(); at++) {
      List<String> cells = Cells.of(lines.get(at), delimiter);
      if (cells == null) {
        break;
      }
      boolean isFull = cells.stream().filter(cell -> !cell.isEmpty()).count() > 2;
      if (isFull && !EdgeLayout.isCommentOrBlank(lines.get(at))) {
        // In the header ID,A,B the name B is also a SMILES.
        long names = cells.subList(1, 3).stream().filter(PairFile::isName).count();
        boolean named = names == 2 || (names == 1 && cells.get(0).equalsIgnoreCase("id"));
        return named
            ? new Header(at + 1, Math.max(0, Columns.named(cells, "id")))
            : new Header(0, 0);
      }
    }
    return new Header(0, 0);
  }

  private static GraphRecord record(Line line, String id, String graph) {
    return new GraphRecord(line.location(), id, null, graph, false, List.of());
  }

  private static boolean isName(String cell) {
    return WORDS.matcher(cell).matches() && !TableLayout.isSmiles(cell);
  }

  private static char delimiter(List<String> lines) {
    return lines.stream()
        .filter(line -> !EdgeLayout.isCommentOrBlank(line))
        .map(FIRST_CELL::matcher)
        .filter(Matcher::lookingAt)
        .map(cell -> cell.group(1).charAt(0))
        .findFirst()
        .orElse(Cells.SPACES);
  }
}
