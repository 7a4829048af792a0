package io.github.solrged.bench;

import java.util.Random;
import picocli.CommandLine.Option;

/** Draws fresh queries, so that a result does not rest on those that the code was tuned on. */
public final class Seed {
  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Draws the fresh queries. Default: a new one, which is printed.")
  private long seed = new Random().nextInt(1_000_000);

  /** Also prints the option that draws the same queries again. */
  public Random random() {
    System.out.printf("Fresh queries are drawn with `--seed %d`.%n%n", seed);
    return new Random(seed);
  }
}
