package io.github.solrged.bench;

import static io.github.solrged.bench.MarkdownTable.figure;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.format.GraphReader;
import io.github.solrged.format.text.NodeLinkWriter;
import io.github.solrged.solr.GedQParserPlugin;
import io.github.solrged.testing.Hits;
import io.github.solrged.testing.PublishedSets;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "letters",
    description = "Nearest letters by costs=letter, against another build with a cost class.")
final class LettersCommand implements Callable<Integer> {
  private static final String CORE = "letters";

  /** In the other build these are classes. In this one, both are the built-in model. */
  private static final List<Class<?>> CLASSES =
      List.of(LetterCosts.class, LetterCosts.WithFloors.class);

  @ParentCommand Benchmark benchmark;
  @Mixin final Against against = new Against();
  @Mixin final Timing timing = new Timing();
  @Mixin final Seed seed = new Seed();

  @Option(names = "--queries", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  int queryCount = 40;

  LettersCommand() {
    // These requests are so quick that Solr's own code must be compiled too.
    timing.warmUp = 45;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!against.isGiven()) {
      throw new IllegalArgumentException("name the other build, as in --against 55df81f");
    }
    GraphReader reader = GraphReader.undirected().withVertexLabel("x,y");
    Map<String, String> letters = PublishedSets.gxl("letter-high");
    letters.replaceAll((id, gxl) -> NodeLinkWriter.write(reader.read(gxl)));
    List<String> queries = new ArrayList<>(letters.values());
    Collections.shuffle(queries, seed.random());
    try (SideBySide both = against.start(benchmark.workspace, 2, "-Xmx2g")) {
      writeJar(both.sides.get(1).home().resolve(CORE + "/lib/costs.jar"));
      List<SolrHttp> cores = both.addCore(CORE, letters);
      configure(cores);
      List<Search> warming = new ArrayList<>();
      for (Class<?> costs : CLASSES) {
        warming.addAll(searches(queries.subList(queryCount, queryCount + 20), costs, 5, cores));
      }
      cores.forEach(core -> timing.warmUpForked(core, warming, warming));
      MarkdownTable out =
          new MarkdownTable(
              "the other build's class", "topK", "this build", both.otherName(), "ratio");
      for (Class<?> costs : CLASSES) {
        for (int topK : List.of(2, 10)) {
          double[] seconds =
              timing.secondsEach(
                  cores, searches(queries.subList(0, queryCount), costs, topK, cores));
          out.row(
              costs == LetterCosts.class ? "plain" : "with floors",
              topK,
              figure(1000 * seconds[0]),
              figure(1000 * seconds[1]),
              figure(seconds[0] / seconds[1]));
        }
      }
      out.print(
          ("Milliseconds a query among %,d letters: the mean of %d queries' medians. A query is in the"
                  + " set, so topK=2 finds its nearest neighbour. The builds must agree on every distance. %s %s")
              .formatted(letters.size(), queryCount, SideBySide.METHOD, Machine.describe()));
    }
    return 0;
  }

  private static List<Search> searches(
      List<String> queries, Class<?> costs, int topK, List<SolrHttp> cores) {
    List<Search> searches = new ArrayList<>();
    for (String query : queries) {
      List<String> parameters =
          List.of(
              "q={!ged costs=%s topK=%d v=$g}".formatted(costs.getSimpleName(), topK),
              "g=" + query,
              "fl=id,dist:ged()",
              "echoParams=none");
      List<Long> distances =
          Hits.documents(cores.get(1).request("/select", parameters)).stream()
              .map(Hits::distance)
              .toList();
      assertThat(distances).hasSize(topK);
      searches.add(
          new Search(
              parameters,
              reply -> assertThat(Hits.documents(reply)).map(Hits::distance).isEqualTo(distances)));
    }
    return searches;
  }

  private static void configure(List<SolrHttp> cores) {
    for (SolrHttp core : cores) {
      Map<String, Object> models = new HashMap<>();
      for (Class<?> costs : CLASSES) {
        boolean isThisBuild = core.equals(cores.get(0));
        models.put(
            costs.getSimpleName(),
            isThisBuild ? Map.of("base", "letter") : Map.of("class", costs.getName()));
      }
      Map<String, Object> parser =
          Map.of("name", "ged", "class", GedQParserPlugin.class.getName(), "costs", models);
      core.postJson("/config", Map.of("update-queryparser", parser));
    }
  }

  private static void writeJar(Path jar) throws IOException {
    Files.createDirectories(jar.getParent());
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Class<?> costs : CLASSES) {
        String file = costs.getName().replace('.', '/') + ".class";
        out.putNextEntry(new JarEntry(file));
        try (InputStream in = costs.getResourceAsStream("/" + file)) {
          in.transferTo(out);
        }
      }
    }
  }
}
