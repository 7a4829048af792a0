/**
 * Internal: how a graph lies in a Lucene index. Indexes outlive releases, so the bytes of a version
 * never change; docs/index-format.md lays them out.
 */
@NullMarked
package io.github.solrged.lucene.encoding;

import org.jspecify.annotations.NullMarked;
