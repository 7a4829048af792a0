package io.github.solrged.release;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;

/** A home for {@code serve} as release 1.0.0 left it: its configuration, and a version 1 index. */
public final class ReleasedHome {
  static final Path FIXTURE = Path.of("src/test/resources/release-1.0.0");

  private ReleasedHome() {}

  /** Fills an empty folder, and returns it. */
  public static Path copyTo(Path home) throws IOException {
    PathUtils.copyDirectory(FIXTURE.resolve("home"), home);
    return home;
  }

  /** The Lucene index in such a home. */
  public static Path index(Path home) {
    return home.resolve("graphs/data/index");
  }
}
