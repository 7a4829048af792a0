package io.github.solrged.distance.ortools;

import io.github.solrged.distance.SolverUnavailableException;
import io.github.solrged.distance.model.ReferenceSolver;
import org.jspecify.annotations.Nullable;

/** Loads OR-Tools when it is first asked for. */
public final class OrTools {
  private static final String ABSENT =
      "solver=ortools needs the OR-Tools add-on, which is not installed: put its jars beside the"
          + " solr-ged jar and restart. The default solver, builtin, gives the same answers.";
  private static final String DENIED =
      "solver=ortools needs a native library, which Java's security manager does not permit: add"
          + " permission java.lang.RuntimePermission \"loadLibrary.*\"; to Solr's security.policy"
          + " and restart. The default solver, builtin, gives the same answers.";
  private static final String UNLINKED =
      "solver=ortools could not load the native library of OR-Tools: put the add-on's jar for this"
          + " operating system and processor beside the solr-ged jar, check that programs may run"
          + " from java.io.tmpdir, and restart. The default solver, builtin, gives the same answers.";

  private static @Nullable ReferenceSolver solver;

  /** Each attempt unpacks tens of megabytes, so one that fails is not made again. */
  private static @Nullable Failure failure;

  private record Failure(String remedy, Throwable cause) {}

  private OrTools() {}

  /**
   * The solver, which is thread-safe.
   *
   * @throws SolverUnavailableException if OR-Tools is absent, or may not be loaded
   */
  public static synchronized ReferenceSolver load() {
    if (failure != null) {
      throw new SolverUnavailableException(failure.remedy, failure.cause);
    }
    if (solver == null) {
      try {
        solver = OrToolsSolver.link();
      } catch (LinkageError | RuntimeException e) {
        failure = new Failure(remedyFor(e), e);
        throw new SolverUnavailableException(failure.remedy, e);
      }
    }
    return solver;
  }

  private static String remedyFor(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof SecurityException) {
        return DENIED;
      }
      if (cause instanceof ClassNotFoundException) {
        return ABSENT;
      }
    }
    return UNLINKED;
  }
}
