package io.github.solrged.cli.load;

import io.github.solrged.cli.client.CommandException;
import io.github.solrged.cli.client.SolrConnection;
import io.github.solrged.cli.load.files.GraphRecord;
import io.github.solrged.cli.load.files.Inputs;
import io.github.solrged.cli.load.files.Problem;
import io.github.solrged.cli.load.files.RecordSink;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.format.text.GraphText;
import io.github.solrged.graph.Graph;
import io.github.solrged.graph.InvalidGraphException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A graph on the command line: the name of a file that holds one, or else the graph itself. */
public final class GraphArgument {
  private GraphArgument() {}

  /**
   * The argument as a query value for a field of the server.
   *
   * @param field null for the default field
   */
  public static String fieldValue(
      String argument, InputOptions input, SolrConnection solr, @Nullable String field) {
    Schema schema = Schema.of(solr);
    FieldValues values = new FieldValues(schema.readOptions(schema.graphField(field)), input);
    return apply(argument, input, values.wanted(), values::of);
  }

  /** The argument's graph, under the given options where the command line leaves a choice open. */
  public static Graph graph(String argument, InputOptions input, ReadOptions base) {
    ReadOptions options = input.over(base);
    return apply(argument, input, options, text -> GraphText.read(text, options));
  }

  private static <T> T apply(
      String argument, InputOptions input, ReadOptions options, Function<String, T> reader) {
    if (!namesFile(argument)) {
      return reader.apply(argument);
    }
    GraphRecord record = onlyRecord(argument, input, options);
    try {
      return reader.apply(record.text());
    } catch (InvalidGraphException e) {
      throw new CommandException(record.problem(String.valueOf(e.getMessage())).toString(), e);
    }
  }

  private static GraphRecord onlyRecord(String file, InputOptions input, ReadOptions options) {
    List<GraphRecord> found = new ArrayList<>();
    Inputs.read(
        List.of(Path.of(file)),
        input.fileOptions(null, options),
        new RecordSink() {
          @Override
          public void accept(GraphRecord record) {
            if (!found.isEmpty()) {
              throw new CommandException(
                  file + " must hold one graph, but has a second at " + record.place());
            }
            found.add(record);
          }

          @Override
          public void reject(Problem problem) {
            throw new CommandException(problem.toString());
          }

          @Override
          public void note(String text) {}
        });
    if (found.isEmpty()) {
      throw new CommandException(file + " holds no graph");
    }
    return found.get(0);
  }

  private static boolean namesFile(String argument) {
    try {
      Path path = Path.of(argument);
      return !argument.isEmpty() && (Files.exists(path) || Inputs.looksLikeFileName(argument));
    } catch (InvalidPathException notAPath) {
      return false;
    }
  }
}
