package io.github.solrged.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;

/**
 * Another library in a Python process. The script's argument is a time limit in seconds. It prints
 * the library's version, and then a line for each question that it reads.
 */
public final class PythonScript implements AutoCloseable {
  public final String version;

  private final String library;
  private final Process python;
  private final BufferedWriter questions;
  private final BufferedReader answers;

  /** The remedy is what to tell a user whose Python lacks the library. */
  public PythonScript(
      String interpreter, String script, double limit, String library, String remedy)
      throws IOException {
    this.library = library;
    python =
        new ProcessBuilder(interpreter, "-c", script, Double.toString(limit))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    questions = python.outputWriter(UTF_8);
    answers = python.inputReader(UTF_8);
    version = answers.readLine();
    if (version == null) {
      throw new IllegalArgumentException(interpreter + " lacks " + library + ": " + remedy);
    }
  }

  public void send(String... lines) throws IOException {
    questions.write(String.join("\n", lines) + "\n");
    questions.flush();
  }

  /** The next line. The subject is for the error, if the script has ended. */
  public String receive(String subject) throws IOException {
    String answer = answers.readLine();
    if (answer == null) {
      throw new IOException(library + " failed on " + subject);
    }
    return answer;
  }

  @Override
  public void close() {
    python.destroy();
  }
}
