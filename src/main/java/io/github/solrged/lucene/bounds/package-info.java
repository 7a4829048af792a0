/** Internal: the cheap distance bounds, computed from the index without decoding a graph. */
@NullMarked
package io.github.solrged.lucene.bounds;

import org.jspecify.annotations.NullMarked;
