package io.github.solrged.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.solrged.testing.CommandRun;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Requests and commands with what each gave. The fixture's README describes the file. */
final class Transcript {
  private static final String ANSWER = "=> ";

  /** The manual leaves these values open, so only the presence of their keys is recorded. */
  private static final Set<String> OPEN =
      Set.of("responseHeader", "_version_", "mapping", "mappings", "edits", "stages", "timing");

  /** One request or command, with the answer that was recorded. */
  record Step(List<String> lines, JsonNode recorded) {
    /** Sends the request, or runs the command. */
    JsonNode answer(SolrHttp solr) {
      String first = lines.get(0);
      List<String> rest = lines.subList(1, lines.size());
      if (first.startsWith("$ ")) {
        return run(first.substring(2), rest, solr.url());
      }
      try {
        return withoutOpenValues(
            rest.get(0).matches("[\\[{].*")
                ? solr.postJson(first, parse(String.join("", rest)))
                : solr.request(first, rest.stream().map(Transcript::unescape).toList()));
      } catch (SolrHttp.Refusal refusal) {
        return JsonNodeFactory.instance.objectNode().put("status", refusal.status());
      }
    }
  }

  private Transcript() {}

  static List<Step> read(Path file) throws IOException {
    List<Step> steps = new ArrayList<>();
    for (String block : Files.readString(file).split("\n\n", -1)) {
      List<String> lines = new ArrayList<>(block.lines().toList());
      boolean answered = lines.get(lines.size() - 1).startsWith(ANSWER);
      String answer = answered ? lines.remove(lines.size() - 1).substring(ANSWER.length()) : "0";
      steps.add(new Step(lines, parse(answer)));
    }
    return steps;
  }

  /** Replaces the file's answers with those of the code on the class path. */
  static void record(Path file, SolrHttp solr) throws IOException {
    List<String> blocks = new ArrayList<>();
    for (Step step : read(file)) {
      blocks.add(String.join("\n", step.lines()) + "\n" + ANSWER + step.answer(solr) + "\n");
    }
    Files.writeString(file, String.join("\n", blocks));
  }

  /** Whether the answer has all that was recorded. It may have more keys; null matches anything. */
  static boolean covers(JsonNode answer, JsonNode recorded) {
    if (recorded.isObject()) {
      return answer.isObject()
          && recorded.properties().stream()
              .allMatch(
                  e -> answer.has(e.getKey()) && covers(answer.get(e.getKey()), e.getValue()));
    }
    if (recorded.isArray()) {
      boolean same = answer.isArray() && answer.size() == recorded.size();
      for (int i = 0; same && i < recorded.size(); i++) {
        same = covers(answer.get(i), recorded.get(i));
      }
      return same;
    }
    return recorded.isNull() || recorded.toString().equals(answer.toString());
  }

  private static JsonNode run(String command, List<String> arguments, String url) {
    List<String> all = new ArrayList<>(Arrays.asList(command.split(" ")));
    arguments.forEach(argument -> all.add(unescape(argument)));
    all.replaceAll(argument -> argument.equals("--url") ? "--url=" + url : argument);
    CommandRun run = CommandRun.of(all.toArray(String[]::new));
    ObjectNode answer = JsonNodeFactory.instance.objectNode().put("exit", run.status());
    if (run.status() == 0 && !all.contains("--help")) {
      if (all.contains("--json")) {
        answer.set("json", withoutOpenValues(parse(run.out())));
      } else if (all.get(0).equals("distance")) {
        answer.put("firstLine", run.out().lines().findFirst().orElseThrow());
      } else if (all.get(0).equals("search")) {
        // Ties come in any order, and the summary holds a time.
        run.out()
            .lines()
            .filter(line -> !line.isBlank() && !line.matches(".*\\d m?s\\b.*"))
            .sorted()
            .forEach(answer.putArray("sortedLines")::add);
      }
    }
    return answer;
  }

  private static JsonNode withoutOpenValues(JsonNode node) {
    if (node instanceof ObjectNode object) {
      OPEN.stream().filter(object::has).forEach(object::putNull);
      if (object.get("debug") instanceof ObjectNode debug) {
        debug.forEach(
            section ->
                section.fields().forEachRemaining(entry -> entry.setValue(object.nullNode())));
      }
    }
    node.forEach(Transcript::withoutOpenValues);
    return node;
  }

  private static String unescape(String line) {
    return line.replace("\\n", "\n");
  }

  private static JsonNode parse(String json) {
    return SolrHttp.parse(json.getBytes(UTF_8));
  }
}
