package io.github.solrged;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.solrged.cost.CostModel;
import io.github.solrged.distance.GraphEditDistance;
import io.github.solrged.format.GraphReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Compiles and runs the Java in the manual. */
public class JavaExamplesTest {
  private static final List<String> API_PACKAGES =
      List.of("graph", "format", "cost", "distance", "subgraph", "lucene");
  private static final Path API_PAGE = Path.of("docs", "java-api.md");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void theApiPagePrintsWhatItsCommentsSay() throws Exception {
    String code = javaIn(API_PAGE);
    String source =
        "public class Page { public static void run(java.io.PrintStream out) throws Exception {\n"
            + code.replace("System.out", "out")
            + "}}";
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader = compile("Page", source)) {
      loader
          .loadClass("Page")
          .getMethod("run", PrintStream.class)
          .invoke(null, new PrintStream(printed, true, UTF_8));
    }
    assertThat(printed.toString(UTF_8).lines()).isNotEmpty().isEqualTo(matches("; // (.*)", code));
  }

  @Test
  public void theApiPageListsEveryPublicClass() throws IOException {
    String page = Files.readString(API_PAGE);
    for (String name : API_PACKAGES) {
      StringBuilder sources = new StringBuilder();
      try (Stream<Path> files = Files.list(Path.of("src/main/java/io/github/solrged", name))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          sources.append(Files.readString(file));
        }
      }
      String row = matches("\\| `" + name + "` \\|(.*)", page).get(0);
      assertThat(matches("(?m)^public (?:final )?\\w+ (\\w+)", sources.toString()))
          .containsExactlyInAnyOrderElementsOf(matches("`(\\w+)`", row));
    }
  }

  @Test
  public void theCostClassWorks() throws Exception {
    try (URLClassLoader loader = compile("ByLength", javaIn(Path.of("docs", "costs.md")))) {
      CostModel costs =
          loader.loadClass("ByLength").asSubclass(CostModel.class).getConstructor().newInstance();
      GraphReader reader = GraphReader.undirected();
      assertThat(GraphEditDistance.using(costs).distance(reader.read("CF"), reader.read("CCl")))
          .isEqualTo("2");
    }
  }

  private URLClassLoader compile(String className, String source) throws IOException {
    String imports =
        Stream.concat(
                API_PACKAGES.stream().map(name -> "io.github.solrged." + name),
                Stream.of(
                    "java.math",
                    "java.util",
                    "org.apache.lucene.index",
                    "org.apache.lucene.search",
                    "org.apache.lucene.store"))
            .map(name -> "import " + name + ".*;\n")
            .collect(Collectors.joining());
    Path root = folder.getRoot().toPath();
    Path file = Files.writeString(root.resolve(className + ".java"), imports + source);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, null, errors, "-proc:none", file.toString());
    assertThat(status).as(errors.toString(UTF_8)).isZero();
    return new URLClassLoader(new URL[] {root.toUri().toURL()}, getClass().getClassLoader());
  }

  private static String javaIn(Path page) throws IOException {
    return String.join("", matches("(?s)```java\n(.*?)```", Files.readString(page)));
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
