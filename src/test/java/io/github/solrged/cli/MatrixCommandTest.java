package io.github.solrged.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.cost.Operation;
import io.github.solrged.cost.Part;
import io.github.solrged.cost.units.Millionths;
import io.github.solrged.format.text.NodeLinkWriter;
import io.github.solrged.graph.Graph;
import io.github.solrged.testing.BruteForce;
import io.github.solrged.testing.CommandRun;
import io.github.solrged.testing.PublishedSets;
import io.github.solrged.testing.RandomGraphs;
import io.github.solrged.testing.SharedData;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class MatrixCommandTest {
  private static final String HEADER = "query,doc,distance,lower_bound,upper_bound";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  /** The right output, by exhaustive search. */
  @SuppressWarnings("ArrayRecordComponent") // Oracles are never compared.
  private record Oracle(List<Graph> queries, List<Graph> docs, boolean oneFile, long[][] distance) {
    static Oracle of(List<Graph> queries, List<Graph> docs, boolean oneFile, CostModel costs) {
      long[][] distance = new long[queries.size()][docs.size()];
      for (int row = 0; row < queries.size(); row++) {
        for (int column = 0; column < docs.size(); column++) {
          distance[row][column] =
              Millionths.of(
                  "distance", BruteForce.distance(queries.get(row), docs.get(column), costs));
        }
      }
      return new Oracle(queries, docs, oneFile, distance);
    }

    List<String> pairs(long tau, boolean symmetric) {
      List<String> lines = new ArrayList<>(List.of(HEADER));
      for (int row = 0; row < queries.size(); row++) {
        for (int column : within(row, tau)) {
          if (!(oneFile && symmetric && column < row)) {
            lines.add(line(row, column));
          }
        }
      }
      return lines;
    }

    List<String> nearest(int count, long tau) {
      List<String> lines = new ArrayList<>(List.of(HEADER));
      for (int at = 0; at < queries.size(); at++) {
        int row = at;
        within(row, tau).stream()
            .sorted(Comparator.comparingLong(column -> distance[row][column]))
            .limit(count)
            .forEach(column -> lines.add(line(row, column)));
      }
      return lines;
    }

    List<String> square() {
      List<String> lines = new ArrayList<>();
      lines.add("id" + joined(IntStream.range(0, docs.size()).mapToObj(at -> "g" + at)));
      for (int row = 0; row < queries.size(); row++) {
        lines.add("g" + row + joined(Arrays.stream(distance[row]).mapToObj(Oracle::number)));
      }
      return lines;
    }

    private List<Integer> within(int row, long tau) {
      return IntStream.range(0, docs.size())
          .filter(column -> !(oneFile && column == row) && distance[row][column] <= tau)
          .boxed()
          .toList();
    }

    private String line(int row, int column) {
      return "g" + row + ",g" + column + "," + number(distance[row][column]) + ",,";
    }

    private static String joined(Stream<String> cells) {
      return cells.map(cell -> "," + cell).collect(Collectors.joining());
    }

    private static String number(long millionths) {
      return Millionths.toDecimal(millionths).toPlainString();
    }
  }

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.getRoot().toPath().resolve(name), content);
  }

  private Path file(String name, List<Graph> graphs) throws IOException {
    return file(
        name,
        IntStream.range(0, graphs.size())
            .mapToObj(
                at ->
                    "{\"id\":\"g"
                        + at
                        + "\",\"graph\":"
                        + NodeLinkWriter.write(graphs.get(at))
                        + "}")
            .collect(Collectors.joining("\n")));
  }

  private static CommandRun matrix(List<?> common, Object... more) {
    return CommandRun.of(
        Stream.of(Stream.of("matrix"), common.stream(), Stream.of(more))
            .flatMap(part -> part.map(Object::toString))
            .toArray(String[]::new));
  }

  private static CommandRun matrix(Path file, Object... more) {
    return matrix(List.of(file), more);
  }

  /** A third of them repeat an earlier one, in another order. */
  private static List<Graph> graphs(Random random, boolean directed) {
    List<Graph> graphs = new ArrayList<>();
    for (int count = 1 + random.nextInt(12); graphs.size() < count; ) {
      graphs.add(
          !graphs.isEmpty() && random.nextInt(3) == 0
              ? RandomGraphs.shuffled(random, graphs.get(random.nextInt(graphs.size())))
              : RandomGraphs.graph(random, directed, 5));
    }
    return graphs;
  }

  @Test
  public void everyModeAgreesWithExhaustiveSearch() throws IOException {
    Random random = new Random(14);
    for (int round = 0; round < 32; round++) {
      boolean oneFile = round % 4 != 0;
      boolean symmetric = random.nextBoolean();
      boolean directed = random.nextBoolean();
      List<Graph> queries = graphs(random, directed);
      List<Graph> docs = oneFile ? queries : graphs(random, directed);
      List<Object> common = new ArrayList<>(List.of("--threads", 1 + random.nextInt(9)));
      common.add(file("a.jsonl", queries));
      common.addAll(oneFile ? List.of() : List.of(file("b.jsonl", docs)));
      common.addAll(random.nextBoolean() ? List.of() : List.of("--time-allowed", 600_000));
      common.addAll(List.of("--vertex-ins", symmetric ? "1" : "0.25"));
      CostModel costs =
          Costs.basedOn(Costs.unit())
              .constant(Operation.VERTEX_INSERTION, new BigDecimal(symmetric ? "1" : "0.25"))
              .build();
      Oracle right = Oracle.of(queries, docs, oneFile, costs);
      boolean mirrored = symmetric || queries.stream().allMatch(graph -> graph.vertexCount() == 0);
      int tau = random.nextInt(8);
      int count = 1 + random.nextInt(4);

      assertThat(matrix(common).output().lines()).isEqualTo(right.pairs(Long.MAX_VALUE, mirrored));
      assertThat(matrix(common, "--square").output().lines()).isEqualTo(right.square());
      assertThat(matrix(common, "--tau", tau).output().lines())
          .isEqualTo(right.pairs(tau * CostModel.ONE, mirrored));
      assertThat(matrix(common, "--top-k", count).output().lines())
          .isEqualTo(right.nearest(count, Long.MAX_VALUE));
      assertThat(matrix(common, "--top-k", count, "--tau", tau).output().lines())
          .isEqualTo(right.nearest(count, tau * CostModel.ONE));
    }
  }

  @Test
  public void graphsThatOnlyLookAlikeAreNotTakenForDuplicates() throws IOException {
    assertThat(matrix(file("m.smi", "C1CCCCC1 ring\nC1CC1.C1CC1 two\n*C* a\n*C* b")).output())
        .contains("ring,two,4,,", "a,b,0,,");
    String threeEdges = "graph %s { a -- b [label=x]; a -- b [label=x]; a -- b [label=%<s] }";
    assertThat(
            matrix(file("g.dot", threeEdges.formatted("x") + threeEdges.formatted("y"))).output())
        .contains("x,y,1,,");
  }

  @Test
  public void everyBuiltInModelPricesASubstitutionTheSameBothWays() {
    Map<String, List<String>> labels =
        Map.of(
            "unit", List.of("a", "b", "a", "b"),
            "chem", List.of("C", "N", "1", "2"),
            "mces", List.of("C", "N", "1", "ar"),
            "protein", List.of("0:AAG", "0:G", "1", "1:4"),
            "letter", List.of("0:1", "2:5", "", "x"),
            "grec", List.of("corner:0:1", "corner:2:5", "line", "line:arc"),
            "cmu", List.of("", "x", "3", "70"),
            "fingerprint", List.of("", "x", "-1.5", "1.2"));
    assertThat(labels).containsOnlyKeys(Costs.builtIn().keySet());
    Costs.builtIn()
        .forEach(
            (name, costs) -> {
              for (Part part : Part.values()) {
                String first = labels.get(name).get(part == Part.VERTEX ? 0 : 2);
                String second = labels.get(name).get(part == Part.VERTEX ? 1 : 3);
                assertThat(costs.substitution(part, first, second))
                    .as(name)
                    .isEqualTo(costs.substitution(part, second, first));
              }
            });
  }

  @Test
  public void aPairThatRanOutOfTimeHasBoundsAndNoDistance() throws IOException {
    Random random = new Random(3);
    Path hard =
        file(
            "h.jsonl",
            Stream.generate(() -> RandomGraphs.unlabelled(random, 60, 300)).limit(3).toList());

    for (List<String> mode :
        List.of(List.<String>of(), List.of("--top-k=1"), List.of("--tau=200"))) {
      CommandRun run = matrix(mode, hard, "--time-allowed", 20);
      assertThat(run.status()).isEqualTo(3);
      assertThat(run.err()).contains("only bounds");
      assertThat(run.out().lines().skip(1).map(line -> line.split(",", -1)))
          .hasSize(mode.contains("--top-k=1") ? 6 : 3)
          .allMatch(cells -> cells[2].isEmpty())
          .allMatch(cells -> Integer.parseInt(cells[3]) < Integer.parseInt(cells[4]));
    }
    assertThat(matrix(hard, "--square", "--time-allowed", 20).out())
        .containsPattern("g0,0,\\d+\\.\\.\\d+,");
  }

  @Test
  public void pairsComeInRowsOfAnIdAndTwoGraphs() throws IOException {
    String rows =
        """
        id,first,second
        a,CCO,CCN
        b,CC,C(
        c,"{""directed"":true,""nodes"":[{""id"":0}]}","v 0
        v 1"
        d,C,CCCCC
        """;
    CommandRun run = matrix(file("p.csv", rows), "--pairs", "--tau", 2);

    assertThat(run.out().lines())
        .containsExactly("id,distance,lower_bound,upper_bound", "a,1,,", "c,1,,");
    assertThat(run.err()).contains("p.csv:3: SMILES");
    assertThat(run.status()).isOne();
    assertThat(matrix(file("p.csv", "Pairs;;\nleft;right;ID\nC;N;x"), "--pairs").output())
        .contains("x,1,,");
    assertThat(matrix(file("p.txt", "1 CCO CCN"), "--pairs").output()).contains("1,1,,");
    CommandRun lettered = matrix(file("p.csv", "ID,A,B\nx,C,N"), "--pairs");
    assertThat(lettered.status()).isZero();
    assertThat(lettered.out().lines().skip(1)).containsExactly("x,1,,");
  }

  @Test
  public void thePairsOfMyopicMcesHaveItsDistances() {
    Path pairs = SharedData.path("data/molecules/mces-pairs.csv");
    List<String> expected =
        PublishedSets.rows("expected/mces-pairs.csv", ",").stream()
            .filter(row -> row.get(3).equals("1") && Double.parseDouble(row.get(1)) <= 10)
            .map(row -> row.get(0) + "," + row.get(1).replaceFirst("\\.0$", "") + ",,")
            .toList();

    assertThat(matrix(pairs, "--pairs", "--costs", "mces", "--tau", 10).output().lines().skip(1))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  public void idsStayTextInATerminalAndASpreadsheet() throws IOException {
    Path file = file("m.smi", "C =1+1\nN a,\"b\"\033[2J\nO -7\nS x;@y");

    assertThat(matrix(file, "--square").output().lines().findFirst())
        .hasValue("id,'=1+1,\"a,\"\"b\"\"\\u001b[2J\",-7,\"x;@y\"");
  }

  @Test
  public void badRecordsAreReportedAndTheRestCompared() throws IOException {
    Path file = file("g.tve", "t # a\nv 0 0:0\nt # b\nv 0 left\nt # c\nv 0 0:1\nt # a\nv 0 1:1");
    CommandRun run = matrix(file, "--costs", "letter", "--no-progress");

    assertThat(run.out().lines()).containsExactly(HEADER, "a,c,0.75,,");
    assertThat(run.err())
        .contains("g.tve:3", "'left'", "g.tve:7", "already used")
        .doesNotContain("compared");
    assertThat(run.status()).isOne();
  }

  @Test
  public void whatCannotBeComparedIsRefusedWithItsCause() throws IOException {
    Path mixed = file("g.dot", "digraph a { x -> y } graph b { x -- y }");
    assertThat(matrix(mixed).failure()).contains("'b'", "--undirected");
    assertThat(matrix(mixed, "--undirected").output()).contains("a,b,0,,");
    assertThat(matrix(mixed, "--square", "--tau", 1).failure()).contains("--square");
    assertThat(matrix(mixed, "--tau", "-1").failure()).contains("negative");
    assertThat(matrix(folder.newFolder().toPath()).failure()).contains("no graph");
  }
}
