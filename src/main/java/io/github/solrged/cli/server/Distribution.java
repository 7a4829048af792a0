package io.github.solrged.cli.server;

import io.github.solrged.cli.client.CommandException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The checkout or unpacked zip that this code runs from. Both have the same top folders. */
public final class Distribution {
  private Distribution() {}

  /** A folder such as {@code examples}. */
  public static Path folder(String name) {
    Path code = codeLocation();
    for (Path root = code; root != null; root = root.getParent()) {
      if (Files.isDirectory(root.resolve("solr-config"))) {
        return root.resolve(name);
      }
    }
    throw new CommandException("no solr-config folder above " + code + ": unpack the whole zip");
  }

  private static Path codeLocation() {
    try {
      return Path.of(
          Distribution.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
