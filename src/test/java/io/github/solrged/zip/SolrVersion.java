package io.github.solrged.zip;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The two ends of the range of Solr versions that the plugin supports. */
enum SolrVersion {
  /** The build copies its jars, as src/test/oldest-solr/pom.xml lists them. */
  OLDEST("9.7.0") {
    @Override
    List<Path> jars() throws IOException {
      Path folder = Path.of(System.getProperty("solrged.oldestSolr", "target/oldest-solr/lib"));
      try (Stream<Path> files = Files.list(folder)) {
        return files.sorted().toList();
      }
    }
  },

  /** The zip's Solr, and the jars for SolrCloud that the zip leaves out. */
  NEWEST("9.10.1") {
    @Override
    List<Path> jars() throws IOException {
      Stream<Path> forCloud =
          Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
              .map(Path::of)
              .filter(jar -> jar.getFileName().toString().startsWith("netty-"));
      return Stream.concat(Zip.list("lib/solr").stream(), forCloud).toList();
    }
  };

  final String number;

  SolrVersion(String number) {
    this.number = number;
  }

  abstract List<Path> jars() throws IOException;
}
