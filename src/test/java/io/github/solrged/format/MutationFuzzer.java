package io.github.solrged.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.solrged.cli.load.files.FileOptions;
import io.github.solrged.cli.load.files.GraphRecord;
import io.github.solrged.cli.load.files.Inputs;
import io.github.solrged.cli.load.files.Problem;
import io.github.solrged.cli.load.files.RecordSink;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.graph.InvalidGraphException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Feeds damaged and outsized texts to the readers, and damaged files to the splitters. It ends
 * normally only if each gave a graph or a refusal. Arguments: seed, rounds, a scratch folder.
 */
public final class MutationFuzzer {
  private static final int NEARLY_TOO_LONG = 16_000_000;
  private static final String[] PIECES = {
    "0",
    "1",
    "9",
    "-1",
    "999",
    "2147483647",
    "99999999999",
    "1e999",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "/",
    "\\",
    "\"",
    "'",
    "=",
    "#",
    ":",
    ",",
    ".",
    "*",
    "%",
    "@",
    "+",
    "-",
    "&",
    ";",
    " ",
    "\t",
    "\n",
    "\r",
    "\0",
    "c",
    "n",
    "H",
    "null",
    "\uD800",
    "\uFEFF",
    "\u2028",
    "é",
    "M  END\n",
    "$$$$\n",
    "M  CHG  1",
    "<!--",
    "<![CDATA[",
    "&#0;",
    "\\ud800",
    "t # "
  };

  private final Random random;
  private final Map<String, int[]> graphsAndRefusals = new TreeMap<>();

  private MutationFuzzer(long seed) {
    random = new Random(seed);
  }

  public static void main(String[] args) throws IOException {
    MutationFuzzer fuzzer = new MutationFuzzer(Long.parseLong(args[0]));
    int rounds = Integer.parseInt(args[1]);
    fuzzer.mutateValues(rounds);
    fuzzer.mutateFiles(rounds / 40, Path.of(args[2]));
    fuzzer.graphsAndRefusals.forEach(
        (name, counts) -> System.out.println(name + " " + counts[0] + " " + counts[1]));
    fuzzer.readOutsized();
  }

  /** Damaged values, in every format. */
  static List<String> mutants(long seed, int count) {
    MutationFuzzer fuzzer = new MutationFuzzer(seed);
    List<Map.Entry<Format, String>> samples = samples();
    return IntStream.range(0, count)
        .mapToObj(round -> fuzzer.mutated(samples.get(round % samples.size()).getValue()))
        .toList();
  }

  private static List<Map.Entry<Format, String>> samples() {
    List<Map.Entry<Format, String>> samples = new ArrayList<>();
    for (Format format : GraphWriters.FORMATS) {
      samples.add(Map.entry(format, GraphWriters.write(Readings.READER.read("NC1=CC1"), format)));
    }
    samples.add(
        Map.entry(
            Format.JSON,
            Readings.json(
                "{'graph':{'a':[1.5,{}]},'multigraph':true,'nodes':[{'id':[0,1],'x':NaN}],'links':[{'source':[0,1],'target':[0,1],'key':0}]}")));
    samples.add(
        Map.entry(
            Format.GXL,
            "<?xml version='1.0'?><!DOCTYPE gxl [<!ENTITY a 'b'>]><gxl><graph><node id='a'><attr name='k'><tup><int>1</int><locator x:href='u'/></tup></attr></node></graph></gxl>"));
    samples.add(
        Map.entry(
            Format.GRAPHML,
            "<graphml><graph><node id='a'><data key='g'><y:Shape><y:NodeLabel>A&amp;<y:M/></y:NodeLabel></y:Shape></data><port/></node></graph></graphml>"));
    samples.add(
        Map.entry(Format.SMILES, "[2H]O/C=C\\[C@@H](c1cc[nH]c1)[N+]%12(CC%12)[O-].[Na+] name"));
    samples.add(Map.entry(Format.SMILES, "c1cc2ccc3c*:*c4ccc(c1)c2c34"));
    samples.add(Map.entry(Format.SMILES, "C1=CC2=C3C=CC=CC3=C2C=C1[C@]1=C=C=1"));
    samples.add(
        Map.entry(
            Format.MOLFILE,
            MolfileTest.v2000(
                "N C N C C R#",
                "1 2 4, 2 3 4, 3 4 4, 4 5 4, 5 1 4, 5 6 1",
                "M  CHG  1   6   1\nA    1\nNH\n")));
    samples.add(
        Map.entry(
            Format.MOLFILE,
            MolfileTest.v3000(
                "4 C 0 0 0 0 RAD=2, 9 N 0 0 0 0 CHG=1 -\nM  V30 VAL=4, 2 H 0 0 0 0",
                "1 2 4 9, 2 1 9 2")));
    return samples;
  }

  private void mutateValues(int rounds) {
    List<Map.Entry<Format, String>> samples = samples();
    for (int round = 0; round < rounds; round++) {
      Map.Entry<Format, String> sample = samples.get(round % samples.size());
      GraphReader reader =
          Readings.READER
              .withExplicitHydrogens(random.nextInt(4) == 0)
              .withCharges(random.nextBoolean());
      reader = random.nextBoolean() ? reader.withFormat(sample.getKey()) : reader;
      read(sample.getKey().name(), reader, mutated(sample.getValue()));
    }
  }

  private void mutateFiles(int rounds, Path folder) throws IOException {
    String molfile = MolfileTest.v2000("C O", "1 2 1", "");
    Map<String, String> files = new TreeMap<>();
    files.put("a.csv", "List\nid;SMILES;note\n1;CCO;\"two\nlines\"\n2;CCN;1,5\n");
    files.put("a.smi", "CCO |$;;$| ethanol\t1\nCN\n");
    files.put("a.sdf", molfile + "> <id>\n7\n\n$$$$\nname" + molfile + "$$$$\n");
    files.put("a.txt", "t # a\nv 0 A\nt # b\nv 0 B\ne 0 0 1\nt # -1\n");
    files.put(
        "a.jsonl", Readings.json("{'id':1,'smiles':'CO','tags':[1]}\n{'graph':{'nodes':[]}}\n"));
    files.put("a.json", Readings.json("[{'graph':{'name':'a\\\\'},'nodes':[]},\n{'graph':'CC'}]"));
    files.put("d_A.txt", "1, 2\n2, 1\n3, 3\n");
    files.put("d_graph_indicator.txt", "1\n1\n2\n");
    files.put("d_node_labels.txt", "0\n1\n0, 1\n");
    List<String> names = List.copyOf(files.keySet());
    for (String name : names) {
      Files.writeString(folder.resolve(name), files.get(name));
    }
    for (int round = 0; round < rounds; round++) {
      String name = names.get(round % names.size());
      byte[] bytes = mutated(files.get(name)).getBytes(UTF_8);
      if (bytes.length > 0 && random.nextInt(4) == 0) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      split(Files.write(folder.resolve(name), bytes));
      Files.writeString(folder.resolve(name), files.get(name));
    }
  }

  private void split(Path file) throws IOException {
    try {
      Inputs.read(
          List.of(file),
          new FileOptions(null, null, null, null, false, ReadOptions.DEFAULTS),
          new RecordSink() {
            @Override
            public void accept(GraphRecord record) {
              read("FILES", Readings.READER, record.text());
            }

            @Override
            public void reject(Problem problem) {}

            @Override
            public void note(String text) {}
          });
    } catch (RuntimeException | Error e) {
      throw new AssertionError(file + " held " + new String(Files.readAllBytes(file), UTF_8), e);
    }
  }

  /** The shapes that take the most memory or time for their length, each a start and a filler. */
  private void readOutsized() {
    String counts = "\n\n\n  0  0  0     0  0            999 V3000\n";
    String[][] shapes = {
      {"", "C"},
      {"C", "1"},
      {"[C", "+"},
      {"", "[H]"},
      {"C ", "\n"},
      {"C", "\\"},
      {"t\n", "\n"},
      {"", "e 0 0\n"},
      {"{\"nodes\":[{\"id\":[", "0,"},
      {"{\"nodes\":[{", "\"a\":1,\"b\":1,\"c\":1,"},
      {"{\"nodes\":[{\"label\":\"", "中"},
      {"<gxl><graph><node id='a'><attr name='a'>", "<a>1</a>"},
      {"<gxl", " "},
      {"<gxl>", "<!--a-->"},
      {counts, "M  V30 a-\n"},
      {counts + "M  V30 BEGIN ATOM\nM  V30 1 C", " a"}
    };
    for (String[] shape : shapes) {
      read(
          "OUTSIZED",
          Readings.READER,
          shape[0] + shape[1].repeat(NEARLY_TOO_LONG / shape[1].getBytes(UTF_8).length));
    }
    for (String[] shape :
        new String[][] {
          {"<graphml>", "<key id='#'/>"},
          {"<graphml><graph><node id='a'>", "<data key='#'>1</data>"},
          {"<graphml><desc>", "<a#/>"},
          {"{\"nodes\":[{", "\"#\":0,"}
        }) {
      StringBuilder text = new StringBuilder(shape[0]);
      for (int number = 0; text.length() < NEARLY_TOO_LONG; number++) {
        text.append(shape[1].replace("#", Integer.toString(number, 36)));
      }
      read("OUTSIZED", Readings.READER, text.toString());
    }
  }

  private void read(String kind, GraphReader reader, String text) {
    int[] counts = graphsAndRefusals.computeIfAbsent(kind, unused -> new int[2]);
    try {
      reader.read(text);
      counts[0]++;
    } catch (InvalidGraphException refusal) {
      counts[1]++;
      String message = refusal.getMessage();
      if (message.isBlank() || message.length() > 2_000) {
        throw new AssertionError("a poor message for " + start(text), refusal);
      }
    } catch (RuntimeException | Error e) {
      throw new AssertionError("no refusal for " + start(text), e);
    }
  }

  private String mutated(String sample) {
    StringBuilder text = new StringBuilder(sample);
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int from = random.nextInt(text.length() + 1);
      int to = Math.min(text.length(), from + 1 + random.nextInt(random.nextBoolean() ? 2 : 40));
      String piece = PIECES[random.nextInt(PIECES.length)];
      switch (random.nextInt(12)) {
        case 0 -> text.setLength(from);
        case 1, 2 -> text.delete(from, to);
        case 3, 4 -> text.insert(random.nextInt(text.length() + 1), text.substring(from, to));
        case 5 -> text.insert(from, text.substring(from, to).repeat(random.nextInt(50)));
        case 6, 7, 8 -> text.insert(from, piece);
        default -> text.replace(from, from + piece.length(), piece);
      }
    }
    return text.toString();
  }

  private static String start(String text) {
    return text.substring(0, Math.min(text.length(), 1_000));
  }
}
