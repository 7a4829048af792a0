package io.github.solrged.lucene.encoding;

import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Values by segment and key. A segment's values go when its cache key is collected. */
public final class SegmentCache<T> {
  private final Map<IndexReader.CacheKey, Map<Object, T>> segments =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Two threads that ask at once may both compute the value. */
  public T get(IndexReader.@Nullable CacheHelper segment, Object key, IOSupplier<T> compute)
      throws IOException {
    if (segment == null) {
      return compute.get();
    }
    Map<Object, T> values =
        segments.computeIfAbsent(segment.getKey(), absent -> new ConcurrentHashMap<>());
    T value = values.get(key);
    if (value == null) {
      value = compute.get();
      values.put(key, value);
    }
    return value;
  }
}
