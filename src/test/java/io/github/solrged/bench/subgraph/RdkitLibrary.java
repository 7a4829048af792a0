package io.github.solrged.bench.subgraph;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.solrged.substructure.PublishedPatterns;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.util.List;

/**
 * RDKit's SubstructLibrary on two threads, in a Python process. It is set up as is quickest: parsed
 * molecules in memory, behind pattern fingerprints.
 */
final class RdkitLibrary implements AutoCloseable {
  /** A search cannot be stopped, so a few molecules are tried first to see if it is hopeless. */
  private static final String SCRIPT =
      """
      import sys, time, rdkit
      from rdkit import Chem, RDLogger
      from rdkit.Chem import rdSubstructLibrary as sl

      RDLogger.DisableLog("rdApp.*")
      print(rdkit.__version__, flush=True)
      library, few = [sl.SubstructLibrary(sl.MolHolder(), sl.PatternHolder()) for _ in range(2)]
      for smiles in [input() for _ in range(int(input()))]:
          if (molecule := Chem.MolFromSmiles(smiles)) and library.AddMol(molecule) % 200 == 0:
              few.AddMol(molecule)
      print(len(library), flush=True)
      limit, options = float(sys.argv[1]), dict(useChirality=False, numThreads=2)
      while line := sys.stdin.readline():
          parser, text = line.split()[:2]
          read = Chem.MolFromSmarts if parser == "smarts" else Chem.MolFromSmiles
          start = time.process_time()
          few.CountMatches(read(text), **options)
          if (time.process_time() - start) * 200 > 10 * limit:
              print(-1, limit, flush=True)
              continue
          start = time.perf_counter()
          hits = library.CountMatches(read(text), **options)
          print(hits, min(limit, time.perf_counter() - start), flush=True)
      """;

  /** The hits are -1 if the search was not run to its end. */
  record Result(long hits, double millis) {}

  final String version;

  private final Process python;
  private final BufferedWriter questions;
  private final BufferedReader answers;

  /** Starts to build the library. No search counts for more than {@code limit} seconds. */
  RdkitLibrary(String interpreter, List<String> smiles, double limit) throws IOException {
    python =
        new ProcessBuilder(interpreter, "-c", SCRIPT, Double.toString(limit))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    questions = python.outputWriter(UTF_8);
    answers = python.inputReader(UTF_8);
    version = answers.readLine();
    if (version == null) {
      throw new IllegalArgumentException(
          interpreter + " lacks RDKit: install python3-rdkit, or give --python");
    }
    send(smiles.size() + "\n" + String.join("\n", smiles));
  }

  /** Waits until the library is built, and gives its size. Call it once, before any search. */
  int awaitBuilt() throws IOException {
    return Integer.parseInt(receive("the molecules"));
  }

  Result search(PublishedPatterns set, PublishedPatterns.Row row) throws IOException {
    send(set.parser + " " + row.text());
    String[] hitsAndSeconds = receive(row.text()).split(" ", 2);
    return new Result(
        Long.parseLong(hitsAndSeconds[0]), 1000 * Double.parseDouble(hitsAndSeconds[1]));
  }

  private void send(String question) throws IOException {
    questions.write(question + "\n");
    questions.flush();
  }

  private String receive(String subject) throws IOException {
    String answer = answers.readLine();
    if (answer == null) {
      throw new IOException("RDKit failed on " + subject);
    }
    return answer;
  }

  @Override
  public void close() {
    python.destroy();
  }
}
