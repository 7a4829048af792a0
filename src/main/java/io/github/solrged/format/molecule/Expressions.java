package io.github.solrged.format.molecule;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openscience.cdk.isomorphism.matchers.Expr;

/** Builds CDK's expressions. Its own {@code and} and {@code or} change their left operand. */
final class Expressions {
  private Expressions() {}

  static Expr both(@Nullable Expr first, Expr second) {
    return first == null ? second : new Expr(Expr.Type.AND, first, second);
  }

  static Expr either(Expr first, Expr second) {
    return new Expr(Expr.Type.OR, first, second);
  }

  static Expr not(Expr test) {
    return new Expr(Expr.Type.NOT, test, null);
  }

  static Expr oneOf(Expr.Type property, IntStream values) {
    return values
        .mapToObj(value -> new Expr(property, value))
        .reduce(Expressions::either)
        .orElseGet(() -> new Expr(Expr.Type.FALSE));
  }

  static Expr atLeast(Expr.Type property, int least) {
    return not(oneOf(property, IntStream.range(0, least)));
  }
}
