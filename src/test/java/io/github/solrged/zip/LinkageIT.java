package io.github.solrged.zip;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.AccessTarget.CodeUnitAccessTarget;
import com.tngtech.archunit.core.domain.AccessTarget.FieldAccessTarget;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.apache.solr.handler.component.ResponseBuilder;
import org.junit.Test;

/**
 * The plugin is compiled against the newest Solr, and the JVM finds a missing method only when a
 * request reaches it. So this resolves every reference in the jar against the oldest Solr's jars.
 */
public class LinkageIT {
  /** The command line has its own Solr, and OR-Tools is an add-on that does not touch Solr. */
  private static final String NOT_IN_SOLR = ".*\\.solrged\\.(cli|distance\\.ortools)\\..*";

  /** A transformer must declare a method with this parameter, which an older Solr never calls. */
  private static final String ONLY_IN_SIGNATURES = "org.apache.solr.search.DocIterationInfo";

  @Test
  public void thePluginUsesNothingThatTheOldestSolrLacks() throws IOException {
    Path jar =
        Zip.list("modules/ged/lib").stream()
            .filter(file -> file.getFileName().toString().startsWith("solr-ged"))
            .findFirst()
            .orElseThrow();
    try (JarFile plugin = new JarFile(jar.toFile())) {
      List<JavaClass> classes =
          new ClassFileImporter()
              .importJar(plugin).stream()
                  .filter(type -> !type.getName().matches(NOT_IN_SOLR))
                  .toList();
      assertThat(classes).hasSizeGreaterThan(100);
      assertThat(String.join("\n", missingFor(classes))).isEmpty();
    }
  }

  @Test
  public void aMethodOfALaterSolrIsNoticed() throws IOException {
    assertThat(missingFor(List.of(new ClassFileImporter().importClass(TooNew.class))))
        .anyMatch(problem -> problem.contains("ResponseBuilder.getStage"));
  }

  static final class TooNew {
    int stage(ResponseBuilder request) {
      return request.getStage();
    }
  }

  private static Set<String> missingFor(List<JavaClass> classes) throws IOException {
    List<URL> jars = new ArrayList<>();
    for (Path jar : SolrVersion.OLDEST.jars()) {
      jars.add(jar.toUri().toURL());
    }
    for (Path jar : Zip.list("modules/ged/lib")) {
      jars.add(jar.toUri().toURL());
    }
    Set<String> missing = new TreeSet<>();
    try (URLClassLoader solr =
        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            return name.equals(ONLY_IN_SIGNATURES) ? Class.forName(name) : super.findClass(name);
          }
        }) {
      for (JavaClass type : classes) {
        for (JavaAccess<?> access : type.getAccessesFromSelf()) {
          if (!resolves(access.getTarget(), solr)) {
            missing.add(access.getTarget().getFullName() + " " + access.getSourceCodeLocation());
          }
        }
        try {
          unimplemented(Class.forName(type.getName(), false, solr))
              .forEach(method -> missing.add(type.getName() + " must implement " + method));
        } catch (ClassNotFoundException | LinkageError e) {
          missing.add(type.getName() + ": " + e);
        }
      }
    }
    return missing;
  }

  private static boolean resolves(AccessTarget target, ClassLoader solr) {
    String owner = target.getOwner().getName();
    if (owner.startsWith("java.") || target.getOwner().isArray() || owner.matches(NOT_IN_SOLR)) {
      return true;
    }
    String wanted =
        target instanceof CodeUnitAccessTarget call
            ? call.getRawParameterTypes().stream().map(JavaClass::getName).toList()
                + call.getRawReturnType().getName()
            : ((FieldAccessTarget) target).getRawType().getName();
    try {
      return !owner.equals(ONLY_IN_SIGNATURES)
          && members(Class.forName(owner, false, solr), target.getName())
              .filter(
                  member ->
                      isOurs(member)
                          || (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
              .anyMatch(member -> signature(member).equals(wanted));
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }

  private static boolean isOurs(Member member) {
    return member.getDeclaringClass().getName().startsWith("io.github.solrged.");
  }

  private static Stream<? extends Member> members(Class<?> owner, String name) {
    if (name.equals("<init>")) {
      return Arrays.stream(owner.getDeclaredConstructors());
    }
    return Stream.of(
            List.<Class<?>>of(owner, Object.class),
            ClassUtils.getAllSuperclasses(owner),
            ClassUtils.getAllInterfaces(owner))
        .flatMap(List::stream)
        .flatMap(type -> Stream.<Member[]>of(type.getDeclaredMethods(), type.getDeclaredFields()))
        .flatMap(Arrays::stream)
        .filter(member -> member.getName().equals(name));
  }

  private static String signature(Member member) {
    if (member instanceof Executable call) {
      return Arrays.stream(call.getParameterTypes()).map(Class::getName).toList()
          + (call instanceof Method method ? method.getReturnType().getName() : "void");
    }
    return ((Field) member).getType().getName();
  }

  /** The methods that are abstract in the oldest Solr, and that a concrete class leaves so. */
  private static Stream<Method> unimplemented(Class<?> type) {
    if (Modifier.isAbstract(type.getModifiers())) {
      return Stream.of();
    }
    return Stream.concat(
            ClassUtils.getAllSuperclasses(type).stream(),
            ClassUtils.getAllInterfaces(type).stream())
        .flatMap(parent -> Arrays.stream(parent.getDeclaredMethods()))
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .filter(
            method ->
                members(type, method.getName())
                    .filter(member -> !Modifier.isAbstract(member.getModifiers()))
                    .noneMatch(member -> signature(member).equals(signature(method))));
  }
}
