package io.github.solrged.distance;

import java.math.BigDecimal;

/**
 * What is known of a distance when the time for it has run out.
 *
 * @param lowerBound the distance is proved to be at least this
 * @param path the cheapest edit path that was found; the distance is at most its cost
 */
public record DistanceBounds(BigDecimal lowerBound, EditPath path) {
  /** Whether the bounds meet, so that the path is an optimal one. */
  public boolean isExact() {
    return lowerBound.compareTo(path.distance()) == 0;
  }
}
