package io.github.solrged.acceptance;

/** A graph query, and the plain scan's verdict on it. */
interface Condition {
  /** The parser's name and its local parameters, such as {@code ged tau=2 v=$g0}. */
  String localParameters();

  boolean matches(Doc doc);

  default String query() {
    return "{!" + localParameters() + "}";
  }

  /** The query with more local parameters, such as a tag. */
  default String query(String more) {
    return "{!" + localParameters() + " " + more + "}";
  }
}
