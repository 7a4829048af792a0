package io.github.solrged.cli.client;

import org.jspecify.annotations.Nullable;

/** A failure that the user can mend. It ends the command with its message and no stack trace. */
public class CommandException extends RuntimeException {
  public CommandException(String message) {
    super(message);
  }

  public CommandException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
