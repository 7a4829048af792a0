package io.github.solrged.zip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.Test;

public class ZipContentsIT {
  private static final List<String> JAR_FOLDERS =
      List.of("lib/solr", "lib/cli", "modules/ged/lib", "modules/ged-ortools/lib");

  @Test
  public void noFolderRepeatsAClassOfSolrOrOfAnotherFolder() throws IOException {
    Set<String> seen = new HashSet<>();
    for (String folder : JAR_FOLDERS) {
      List<String> classes = classesIn(folder);
      assertThat(classes).isNotEmpty();
      assertThat(classes.stream().filter(seen::contains).limit(5)).as(folder).isEmpty();
      seen.addAll(classes);
    }
  }

  @Test
  public void thePluginHasCdkUnderItsOwnNameAndNothingOfTheAddOnOrTheCommandLine()
      throws IOException {
    assertThat(classesIn("modules/ged/lib").stream().map(ZipContentsIT::project).distinct())
        .containsOnly("io/github", "org/openscience", "uk/ac", "javax/vecmath");
  }

  @Test
  public void theAddOnCannotMeetAnotherModulesProtobuf() throws IOException {
    assertThat(classesIn("modules/ged-ortools/lib").stream())
        .anyMatch(name -> name.startsWith("com/google/ortools/shaded/protobuf/"))
        .noneMatch(name -> name.startsWith("com/google/protobuf/"));
  }

  @Test
  public void everyJarIsListedWithItsLicence() throws IOException {
    Path licenses = Zip.root().resolve("licenses");
    List<String> listed =
        Files.readAllLines(licenses.resolve("THIRD-PARTY.txt")).stream()
            .map(line -> line.replaceFirst(".*\\([\\w.-]+:([\\w.-]+):([\\w.-]+) - .*", "$1-$2"))
            .filter(artifact -> !artifact.isBlank())
            .toList();
    for (String folder : JAR_FOLDERS) {
      for (Path jar : Zip.list(folder)) {
        String name = jar.getFileName().toString();
        assertThat(name.startsWith("solr-ged-") || listed.stream().anyMatch(name::startsWith))
            .as("%s is listed", name)
            .isTrue();
      }
    }
    assertThat(licenses.resolve("standard/lgpl_v2_1.txt")).content().contains("Version 2.1");
  }

  @Test
  public void theJavadocHasExactlyThePackagesThatAreNotInternal() throws IOException {
    List<String> offered = new ArrayList<>();
    Path sources = Path.of("src/main/java");
    try (Stream<Path> files = Files.walk(sources)) {
      for (Path info : files.filter(file -> file.endsWith("package-info.java")).toList()) {
        if (!Files.readString(info).matches("(?s)[/*\\s]*Internal:.*")) {
          offered.add(sources.relativize(info.resolveSibling("package-summary.html")).toString());
        }
      }
    }
    assertThat(entries(attached("javadoc")).stream())
        .filteredOn(name -> name.endsWith("package-summary.html"))
        .containsExactlyInAnyOrderElementsOf(offered);
    assertThat(entries(attached("sources"))).contains("io/github/solrged/graph/Graph.java");
  }

  private static Path attached(String classifier) {
    return Path.of(Zip.FILE.toString().replaceFirst("\\.zip$", "-" + classifier + ".jar"));
  }

  private static String project(String className) {
    return className.replaceFirst("^([^/]+/[^/]+)/.*", "$1");
  }

  private static List<String> classesIn(String folder) throws IOException {
    List<String> classes = new ArrayList<>();
    for (Path jar : Zip.list(folder)) {
      entries(jar).stream()
          .filter(name -> name.endsWith(".class") && !name.endsWith("module-info.class"))
          .forEach(classes::add);
    }
    return classes;
  }

  private static List<String> entries(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}
