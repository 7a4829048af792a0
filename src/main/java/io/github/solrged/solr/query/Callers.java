package io.github.solrged.solr.query;

/** Solr does not tell a parser what its result is for, but the stack does. */
public final class Callers {
  private Callers() {}

  /** Whether a method of the class is running on this thread. */
  public static boolean include(Class<?> caller) {
    // By name: under a security manager, a frame's class needs a permission.
    String name = caller.getName();
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().equals(name)));
  }
}
