package io.github.solrged.bench;

import static io.github.solrged.bench.MarkdownTable.figure;

import io.github.solrged.bench.kernels.SolverKernels;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.StringUtils;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "kernels", description = "The inner loops, under JMH.")
final class KernelsCommand implements Callable<Integer> {
  private static final TimeValue ITERATION = TimeValue.milliseconds(400);

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "Only the kernels whose method's name holds this, such as lsape or Pair.")
  String only = "";

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Timed iterations, after as many to warm up. Default: ${DEFAULT-VALUE}.")
  int repeats = 5;

  @Override
  public Integer call() throws IOException, RunnerException {
    Options options =
        new OptionsBuilder()
            .include(SolverKernels.class.getPackageName() + "\\.\\w+\\.\\w*(" + only + ")")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MICROSECONDS)
            .forks(1)
            .warmupIterations(repeats)
            .warmupTime(ITERATION)
            .measurementIterations(repeats)
            .measurementTime(ITERATION)
            .shouldFailOnError(true)
            .build();
    Runner runner =
        new Runner(
            options, OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL));
    MarkdownTable out = new MarkdownTable("kernel", "median", "least", "greatest");
    for (RunResult run : runner.run()) {
      Statistics times = run.getPrimaryResult().getStatistics();
      out.row(
          words(run.getPrimaryResult().getLabel()),
          figure(times.getPercentile(50)),
          figure(times.getMin()),
          figure(times.getMax()));
    }
    out.print(
        "Microseconds under JMH, over %d iterations on one thread. The graphs are Mutagenicity's,"
                .formatted(repeats)
            + " with unit costs: the screens work at tau 10, and the pairs lie within 3 of tau 20. "
            + Machine.describe());
    return 0;
  }

  private static String words(String methodName) {
    return String.join(" ", StringUtils.splitByCharacterTypeCamelCase(methodName))
        .toLowerCase(Locale.ROOT);
  }
}
