package io.github.solrged.bench.subgraph;

import io.github.solrged.bench.PythonScript;
import io.github.solrged.substructure.PublishedPatterns;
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

  private final PythonScript python;

  /** Starts to build the library. No search counts for more than {@code limit} seconds. */
  RdkitLibrary(String interpreter, List<String> smiles, double limit) throws IOException {
    python =
        new PythonScript(
            interpreter, SCRIPT, limit, "RDKit", "install python3-rdkit, or give --python");
    version = python.version;
    python.send(String.valueOf(smiles.size()), String.join("\n", smiles));
  }

  /** Waits until the library is built, and gives its size. Call it once, before any search. */
  int awaitBuilt() throws IOException {
    return Integer.parseInt(python.receive("the molecules"));
  }

  Result search(PublishedPatterns set, PublishedPatterns.Row row) throws IOException {
    python.send(set.parser + " " + row.text());
    String[] hitsAndSeconds = python.receive(row.text()).split(" ", 2);
    return new Result(
        Long.parseLong(hitsAndSeconds[0]), 1000 * Double.parseDouble(hitsAndSeconds[1]));
  }

  @Override
  public void close() {
    python.close();
  }
}
