package io.github.solrged;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.Test;

/** Holds the layering of the product's packages. */
public class ArchitectureTest {
  private static final String BASE = "io.github.solrged";
  private static final Path SOURCES = Path.of("src/main/java");
  private static final List<String> LAYERS =
      List.of(
          "memory",
          "graph",
          "format",
          "assignment",
          "cost",
          "distance",
          "subgraph",
          "substructure",
          "lucene",
          "solr",
          "cli");

  private static JavaClasses product;

  @BeforeClass
  public static void importClasses() {
    product =
        new ClassFileImporter()
            .withImportOption(location -> hasSource(location.asURI().toString()))
            .importPackages(BASE);
  }

  @AfterClass
  public static void releaseClasses() {
    product = null;
  }

  @Test
  public void everyClassBelongsToALayer() {
    classes().should().resideInAnyPackage(packages(LAYERS)).check(product);
  }

  @Test
  public void aLayerUsesOnlyEarlierLayers() {
    for (int later = 1; later < LAYERS.size(); later++) {
      forbid(packages(LAYERS.subList(0, later)), packages(LAYERS.subList(later, later + 1)));
    }
  }

  @Test
  public void theEngineKnowsNeitherLuceneNorSolr() {
    forbid(layersBefore("lucene"), "org.apache.lucene..");
    forbid(layersBefore("solr"), "org.apache.solr..");
  }

  @Test
  public void thePluginNeedsNoneOfTheCommandLinesJars() {
    forbid(
        layersBefore("cli"),
        "picocli..",
        "me.tongfei..",
        "org.apache.commons.csv..",
        "org.apache.commons.compress..",
        "org.tukaani..",
        "org.dhatim..",
        "org.eclipse.jetty..");
  }

  @Test
  public void onlyItsSolverTouchesTheOptionalOrTools() {
    noClasses()
        .that()
        .resideOutsideOfPackage(BASE + ".distance.ortools")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.google.ortools..", "com.sun.jna..")
        .check(product);
  }

  @Test
  public void nothingNamesProtobufWhichTheAddOnRenames() {
    forbid(packages(LAYERS), "com.google.protobuf..");
  }

  @Test
  public void everyPackageIsDescribedAndCheckedForNulls() throws IOException {
    for (String name : product.stream().map(JavaClass::getPackageName).distinct().toList()) {
      Path info = SOURCES.resolve(name.replace('.', '/')).resolve("package-info.java");
      assertThat(Files.readString(info)).as(name).startsWith("/**").contains("@NullMarked");
    }
  }

  private static void forbid(String[] users, String... used) {
    noClasses()
        .that()
        .resideInAnyPackage(users)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(product);
  }

  private static String[] layersBefore(String layer) {
    return packages(LAYERS.subList(0, LAYERS.indexOf(layer)));
  }

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> BASE + "." + layer + "..").toArray(String[]::new);
  }

  private static boolean hasSource(String classFile) {
    String name = classFile.substring(classFile.lastIndexOf(BASE.replace('.', '/')));
    return Files.exists(SOURCES.resolve(name.replaceFirst("(\\$|%24|\\.class).*", "") + ".java"));
  }
}
