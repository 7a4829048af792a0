package io.github.solrged.distance;

/** OR-Tools is not installed, or may not be loaded. The message gives the remedy. */
public final class SolverUnavailableException extends IllegalStateException {
  /** Reports the remedy, and what stopped the solver from loading. */
  public SolverUnavailableException(String message, Throwable cause) {
    super(message, cause);
  }
}
