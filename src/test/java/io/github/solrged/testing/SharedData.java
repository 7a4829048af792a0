package io.github.solrged.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.AssumptionViolatedException;

/** Finds the licensed data sets, which lie beside the checkout and not in it. */
public final class SharedData {
  private static final Path ROOT =
      Path.of(System.getProperty("solrged.shared", "../shared")).toAbsolutePath().normalize();

  private SharedData() {}

  /** The file or folder. Where it is missing the calling test is skipped, or fails in CI. */
  public static Path path(String relative) {
    Path path = ROOT.resolve(relative);
    if (!Files.exists(path)) {
      throw skip(path + " is missing");
    }
    return path;
  }

  /** What to throw when the machine lacks something that a test needs; prints which test. */
  public static RuntimeException skip(String reason) {
    if (Boolean.parseBoolean(System.getenv("CI"))) {
      return new IllegalStateException("CI skips no test, but " + reason);
    }
    System.out.println("SKIPPED " + callingTest() + ": " + reason);
    return new AssumptionViolatedException(reason);
  }

  private static String callingTest() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .filter(frame -> frame.getClassName().matches("io\\.github\\..*(Test|IT)"))
                    .map(frame -> frame.getClassName() + "." + frame.getMethodName())
                    .reduce((inner, outer) -> outer)
                    .orElse("a test"));
  }
}
