package io.github.solrged.bench;

import io.github.solrged.testing.ForkedSolr;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;

/** This build and the one that {@code --against} names, each a Solr process with its caches off. */
final class SideBySide implements AutoCloseable {
  static final String METHOD =
      "Each build is a Solr process of its own, with its own configset and index. Each request goes"
          + " to both in turn, and they take turns at being first.";

  /** One of the two. */
  record Side(Build build, Path home, ForkedSolr server) {
    /** The core {@code graphs}, or one that {@link SideBySide#addCore} made. */
    SolrHttp core(String name) {
      return new SolrHttp(server.coreUrl()).sibling(name);
    }

    /** An empty core that is configured as the first. */
    SolrHttp addCore(String name) throws IOException {
      FileUtils.copyDirectory(
          home.resolve(FIRST_CORE + "/conf").toFile(), home.resolve(name + "/conf").toFile());
      core("admin").request("/cores", List.of("action=CREATE", "name=" + name));
      return core(name);
    }
  }

  static final String FIRST_CORE = "graphs";

  /** This build, and then the other. */
  final List<Side> sides = new ArrayList<>();

  SideBySide(Build other, Workspace workspace, int threads, String... javaOptions)
      throws IOException {
    try {
      for (Build build : List.of(Build.THIS, other)) {
        Path home = workspace.emptyHome("side-" + sides.size());
        Side side =
            new Side(build, home, ForkedSolr.start(build.launcher(), home, threads, javaOptions));
        sides.add(side);
        side.core(FIRST_CORE).turnCachesOff();
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  String otherName() {
    return sides.get(1).build.name();
  }

  /** The core of this name in this build, and then in the other. */
  List<SolrHttp> cores(String name) {
    return sides.stream().map(side -> side.core(name)).toList();
  }

  /** Gives both a new core that holds these graphs, by their ids. */
  List<SolrHttp> addCore(String name, Map<String, String> graphs) throws IOException {
    for (Side side : sides) {
      side.addCore(name).load(graphs);
    }
    return cores(name);
  }

  @Override
  public void close() {
    sides.forEach(side -> side.server.close());
  }
}
