package io.github.solrged.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.testing.SolrHttp;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The index, requests, commands and Java program of release 1.0.0 give what they gave then. */
public class ReleaseTest {
  private static final boolean RECORD = Boolean.getBoolean("release.record");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void requestsAndCommandsAnswerAsBefore() throws IOException {
    Path file = ReleasedHome.FIXTURE.resolve("transcript.txt");
    try (LocalSolr server = LocalSolr.start(ReleasedHome.copyTo(newFolder()), 0, 2)) {
      SolrHttp solr = new SolrHttp(server.coreUrl());
      if (RECORD) {
        Transcript.record(file, solr);
        return;
      }
      List<String> changes = new ArrayList<>();
      for (Transcript.Step step : Transcript.read(file)) {
        JsonNode answer = step.answer(solr);
        if (!Transcript.covers(answer, step.recorded())) {
          changes.add("%n%s%n was %s%n now %s".formatted(step.lines(), step.recorded(), answer));
        }
      }
      assertThat(changes).isEmpty();
    }
  }

  @Test
  public void theJavaProgramCompilesAndPrintsTheSame() throws Exception {
    Path classes = newFolder();
    String source = ReleasedHome.FIXTURE.resolve("Program.java").toString();
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, printed, "-proc:none", "-d", classes.toString(), source);
    assertThat(status).as(printed.toString(UTF_8)).isZero();

    printed.reset();
    Path index = ReleasedHome.index(ReleasedHome.copyTo(newFolder()));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass("Program")
          .getMethod("run", Path.class, PrintStream.class)
          .invoke(null, index, new PrintStream(printed, true, UTF_8));
    }
    Path output = ReleasedHome.FIXTURE.resolve("Program.out");
    if (RECORD) {
      Files.write(output, printed.toByteArray());
    }
    assertThat(printed.toString(UTF_8).lines()).isEqualTo(Files.readAllLines(output));
  }

  private Path newFolder() throws IOException {
    return folder.newFolder().toPath();
  }
}
