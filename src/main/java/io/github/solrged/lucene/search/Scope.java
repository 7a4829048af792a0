package io.github.solrged.lucene.search;

import java.io.IOException;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** The documents that pass a request's other conditions. It is worked out only when needed. */
@FunctionalInterface
public interface Scope {
  /** No other condition. */
  Scope EVERYTHING = () -> null;

  /** The conditions, or null for none. */
  @Nullable Query filter() throws IOException;
}
