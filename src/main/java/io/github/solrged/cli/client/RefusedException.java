package io.github.solrged.cli.client;

/** The server answered, but with an error. */
public final class RefusedException extends CommandException {
  private final int status;
  private final String reason;

  RefusedException(String url, int status, String reason) {
    super(url + " refused the request (HTTP " + status + "): " + reason);
    this.status = status;
    this.reason = reason;
  }

  /** The HTTP status. */
  public int status() {
    return status;
  }

  /** Why, in Solr's own words where it gave any. */
  public String reason() {
    return reason;
  }
}
