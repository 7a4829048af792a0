package io.github.solrged.distance.dense;

import io.github.solrged.distance.model.Arcs;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.management.ManagementFactory;

/**
 * Chooses the kernel, once for the JVM. The Vector API is an incubator module, so it is there only
 * if Java was started with {@code --add-modules jdk.incubator.vector}.
 */
public final class Kernels {
  /** Narrower vectors have not been measured, and would need more shuffles. */
  private static final int LEAST_WIDTH = 16;

  private static final String VECTOR_KERNEL = Kernels.class.getPackageName() + ".VectorKernel";

  /** The lanes in a vector, or 0 where the scalar kernel runs. */
  private static final int WIDTH = findWidth();

  private Kernels() {}

  /** {@code scalar}, or {@code vector} and its width in bits, as in {@code vector256}. */
  public static String name() {
    return isVector() ? "vector" + WIDTH * Short.SIZE : "scalar";
  }

  public static boolean isVector() {
    return WIDTH > 0;
  }

  /** The lanes in a vector, where {@link #isVector}. */
  public static int width() {
    return WIDTH;
  }

  /**
   * Makes a kernel that uses the Vector API, and so is known only by its name.
   *
   * @param caller the access of a class in the kernel's package
   */
  public static Object load(MethodHandles.Lookup caller, String name, Object argument) {
    try {
      Class<?> kernel = caller.findClass(caller.lookupClass().getPackageName() + "." + name);
      return caller
          .findConstructor(kernel, MethodType.methodType(void.class, argument.getClass()))
          .invoke(argument);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new LinkageError("the Vector API is there, but " + name + " did not load", e);
    }
  }

  /** The dense form has no scalar kernel: without vectors, the sparse form is the quicker. */
  static Kernel of(Arcs query, Arcs doc) {
    return (Kernel)
        load(MethodHandles.lookup(), "VectorKernel", new Tables(new QueryLanes(query, WIDTH), doc));
  }

  private static int findWidth() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return 0;
    }
    try {
      if (System.getProperty("solrged.vector", "true").equals("false")
          || !hasOptimisingCompiler()) {
        return 0;
      }
      int width = (int) Class.forName(VECTOR_KERNEL).getDeclaredMethod("width").invoke(null);
      return width >= LEAST_WIDTH ? width : 0;
    } catch (ReflectiveOperationException | LinkageError | SecurityException e) {
      // A later Java may change an incubating API.
      return 0;
    }
  }

  /** Without C2, vector operations run as Java loops over fresh arrays. */
  private static boolean hasOptimisingCompiler() {
    return System.getProperty("java.vm.info", "").startsWith("mixed mode")
        && !System.getProperty("java.vm.info", "").contains("emulated-client")
        && ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .noneMatch(option -> option.matches("-XX:TieredStopAtLevel=[0-3]"));
  }
}
