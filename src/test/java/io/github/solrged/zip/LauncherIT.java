package io.github.solrged.zip;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.testing.CommandRun;
import io.github.solrged.testing.SolrHttp;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** {@code bin/solr-ged} itself, from the zip and from a checkout. */
public class LauncherIT {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void aFreshCheckoutBuildsItselfOnceAndRunsTheDemo() throws IOException {
    Child.require("mvn");
    Path checkout = folder.newFolder("a checkout").toPath();
    for (String part : List.of(".mvn", "bin", "examples", "solr-config", "src/main")) {
      FileUtils.copyDirectory(new File(part), checkout.resolve(part).toFile());
    }
    Files.copy(Path.of("pom.xml"), checkout.resolve("pom.xml"));
    Path launcher = checkout.resolve("bin/solr-ged");
    Path temporary = folder.newFolder().toPath();

    ProcessBuilder demo = Child.command(here(), launcher.toString(), "demo", "--exit", "--port=0");
    demo.environment().put("MAVEN_OPTS", Child.QUICK_START);
    demo.environment().put("JAVA_OPTS", Child.QUICK_START + " -Djava.io.tmpdir=" + temporary);
    CommandRun first = Child.run(demo);
    assertThat(Examples.rowsOf(first.output()))
        .hasSizeGreaterThan(2)
        .containsExactlyInAnyOrderElementsOf(Examples.nearAspirin(8));
    assertThat(first.out()).containsPattern("Search page: http://127.0.0.1:\\d+/solr/graphs/ged");
    assertThat(first.err()).startsWith("Building solr-ged").hasLineCount(1);
    assertThat(temporary).isEmptyDirectory();

    ProcessBuilder help = Child.command(here(), launcher.toString(), "--help");
    assertThat(Child.run(help).err()).isEmpty();

    Path edited = Files.writeString(checkout.resolve("pom.xml"), "<no-project/>");
    Files.setLastModifiedTime(edited, FileTime.from(Instant.now().plusSeconds(5)));
    assertThat(Child.run(help).failure()).contains("pom.xml", "the build failed");
  }

  @Test
  public void runsThroughLinksFromAnywhereInAnyLocale() throws IOException {
    Files.createSymbolicLink(here().resolve("first link"), Zip.root().resolve("bin/solr-ged"));
    Path link = folder.newFolder("bin").toPath().resolve("ged");
    Files.createSymbolicLink(link, Path.of("../first link"));
    Files.writeString(here().resolve("a b.smi"), "C\n");
    // In a script, since this JVM's own locale might garble the argument.
    Files.writeString(
        here().resolve("run.sh"),
        "LC_ALL=C bin/ged distance 'a b.smi' '{\"nodes\":[{\"id\":0,\"label\":\"β\"}],\"edges\":[]}'");

    assertThat(Child.run(Child.command(here(), "sh", "run.sh")).output())
        .containsPattern("relabelVertex .* C +β +1");
  }

  @Test
  public void serveKeepsItsDataThroughKill9() throws IOException {
    ProcessBuilder serve = Zip.launcher("serve", "--port=0", "--home=" + here().resolve("my data"));
    try (Child server = new Child(serve)) {
      SolrHttp solr = new SolrHttp(server.await("http://\\S+"));
      solr.load(Map.of("committed", "CCO"));
      solr.add(List.of(Map.of("id", "only logged", "graph", "CCN")));
    }
    try (Child server = new Child(serve)) {
      SolrHttp solr = new SolrHttp(server.await("http://\\S+"));
      // Solr replays its log in the background. If it never does, the child's time limit ends this.
      while (solr.count("{!ged tau=1}CCO") < 2) {
        assertThat(solr.count("{!ged tau=0}CCO")).isOne();
      }
    }
  }

  private Path here() {
    return folder.getRoot().toPath();
  }
}
