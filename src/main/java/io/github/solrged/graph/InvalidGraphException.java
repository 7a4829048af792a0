package io.github.solrged.graph;

/** The input is not a graph that can be accepted. The message says what is wrong, and where. */
public final class InvalidGraphException extends IllegalArgumentException {
  /** Reports a fault in the input. */
  public InvalidGraphException(String message) {
    super(message);
  }

  /** Reports a fault in the input that a parser found. */
  public InvalidGraphException(String message, Throwable cause) {
    super(message, cause);
  }
}
