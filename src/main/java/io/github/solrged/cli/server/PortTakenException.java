package io.github.solrged.cli.server;

import io.github.solrged.cli.client.CommandException;

/** The port is in use, or is one that this user may not open. */
public final class PortTakenException extends CommandException {
  PortTakenException(int port, Throwable cause) {
    super(
        "cannot listen on port " + port + " (" + cause.getMessage() + "): choose another --port",
        cause);
  }
}
