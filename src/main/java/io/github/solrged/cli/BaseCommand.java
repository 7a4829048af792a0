package io.github.solrged.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Gives a command its output streams and its usage errors. A command returns its exit status. */
abstract class BaseCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  final CommandLine commandLine() {
    return requireNonNull(spec).commandLine();
  }

  final PrintWriter out() {
    return commandLine().getOut();
  }

  final PrintWriter err() {
    return commandLine().getErr();
  }

  final ParameterException misuse(String message) {
    return new ParameterException(commandLine(), message);
  }

  final void requireRange(String option, int value, int min, int max) {
    if (value < min || value > max) {
      throw misuse(option + " must be from " + min + " to " + max + ", not " + value);
    }
  }
}
