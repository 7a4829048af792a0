package io.github.solrged.format.text;

import io.github.solrged.format.reading.Excerpts;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.graph.InvalidGraphException;
import java.util.Iterator;
import java.util.regex.Pattern;

/** Reads the t/v/e lines of gSpan and its successors. A label is the rest of its line. */
final class TveReader {
  private static final Pattern COUNTS = Pattern.compile("\\d++\\s++\\d++");
  private static final Pattern LABEL_AND_DEGREE = Pattern.compile("\\S++\\s++\\d++");
  private static final Pattern END_MARK = Pattern.compile("#\\s*+-1");

  private final GraphDraft draft;
  private String rest = "";
  private int line;
  private boolean started;
  private boolean ended;
  private boolean listsDegrees;

  private TveReader(ReadOptions options) {
    draft = new GraphDraft("t/v/e", options);
  }

  /** Whether a text that starts with no space starts as this format does, and as no SMILES can. */
  static boolean begins(String text) {
    boolean oneLetter = text.length() == 1 || (text.length() > 1 && text.charAt(1) <= ' ');
    return isComment(text) || (oneLetter && "tve".indexOf(text.charAt(0)) >= 0);
  }

  static GraphDraft read(String text, ReadOptions options) {
    TveReader reader = new TveReader(options);
    try {
      for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
        reader.readLine(lines.next().strip());
      }
      if (!reader.started) {
        throw new InvalidGraphException("there are only comments, and no t, v or e line");
      }
    } catch (InvalidGraphException e) {
      throw reader.draft.fault("line " + reader.line, e);
    }
    return reader.draft;
  }

  private static boolean isComment(String text) {
    return text.startsWith("#") || text.startsWith("%");
  }

  private void readLine(String text) {
    line++;
    if (text.isEmpty() || isComment(text)) {
      return;
    }
    rest = text;
    String kind = word("a letter");
    if (started && kind.equals("t") && END_MARK.matcher(rest).matches()) {
      ended = true;
      return;
    }
    if (ended || (started && kind.equals("t"))) {
      throw new InvalidGraphException(
          "a second graph begins, but a value holds one; solr-ged load splits such files");
    }
    started = true;
    switch (kind) {
      // Subgraph matching benchmarks begin "t VERTICES EDGES" and put a degree after each label.
      case "t" -> listsDegrees = COUNTS.matcher(rest).matches();
      case "v" -> readVertex();
      case "e" -> readEdge();
      default ->
          throw new InvalidGraphException(
              "a line must start with t, v or e, but is " + Excerpts.quote(text));
    }
  }

  private void readVertex() {
    String id = word("the vertex's id");
    boolean hasDegree = listsDegrees && LABEL_AND_DEGREE.matcher(rest).matches();
    draft.vertexAttributes.putLabel(hasDegree ? word("a label") : rest);
    draft.addVertex(id, line);
  }

  private void readEdge() {
    String source = word("the edge's source");
    String target = word("the edge's target");
    draft.edgeAttributes.putLabel(rest);
    draft.addEdge(source, target, line);
  }

  private String word(String meaning) {
    if (rest.isEmpty()) {
      throw new InvalidGraphException("the line ends before " + meaning);
    }
    int end = 0;
    while (end < rest.length() && !Character.isWhitespace(rest.charAt(end))) {
      end++;
    }
    String word = rest.substring(0, end);
    rest = rest.substring(end).stripLeading();
    return word;
  }
}
