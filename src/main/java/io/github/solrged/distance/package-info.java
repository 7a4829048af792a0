/**
 * The exact graph edit distance of a pair, its bounds, and edit paths, with no Lucene or Solr.
 * Start at {@link io.github.solrged.distance.GraphEditDistance}.
 */
@NullMarked
package io.github.solrged.distance;

import org.jspecify.annotations.NullMarked;
