package io.github.solrged.cli.load.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;

/**
 * A file on disk or in an archive.
 *
 * @param path how messages name it
 */
record Source(String path, long size, Opener opener) {
  interface Opener {
    InputStream open() throws IOException;
  }

  /** The name without its folder, and without a final .gz. */
  String name() {
    String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    return name.replaceFirst("(?i)(?<=.)\\.gz$", "");
  }

  String stem() {
    String name = name();
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }

  /** In lower case and without its dot; empty if there is none. */
  String extension() {
    return name().substring(stem().length()).replace(".", "").toLowerCase(Locale.ROOT);
  }

  Place line(long number) {
    return new Place(path, number);
  }
}
