/**
 * Graph search in plain Lucene. Index with {@link io.github.solrged.lucene.GraphFields}, and search
 * with {@link io.github.solrged.lucene.GedQuery} and {@link
 * io.github.solrged.lucene.SubgraphQuery}.
 *
 * <p>The queries are exact wherever they stand. They use the searcher's executor, if it has one,
 * and throw {@link org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException} when its
 * timeout passes while they verify.
 */
@NullMarked
package io.github.solrged.lucene;

import org.jspecify.annotations.NullMarked;
