package io.github.solrged.memory;

/** A request needs more memory than it could get by waiting. The message gives the remedy. */
public final class MemoryLimitException extends IllegalStateException {
  MemoryLimitException(String message) {
    super(message);
  }
}
