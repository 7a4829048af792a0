/**
 * Internal: the machinery that turns pair tests into exact, parallel searches of an index.
 *
 * <p>A {@link io.github.solrged.lucene.search.Search} is one query's state on one reader. The index
 * gives it candidates; a {@code WorkerPool} of threads screens and verifies them; and a {@link
 * io.github.solrged.lucene.search.SearchWeight} serves the verdicts to Lucene as a two-phase
 * scorer. The weight has the documents that it expects to be asked about verified ahead, and
 * verifies any other when it is asked, so a wrong expectation costs time and never a hit.
 *
 * <p>Document numbers here are those of the whole reader, not of a segment.
 */
@NullMarked
package io.github.solrged.lucene.search;

import org.jspecify.annotations.NullMarked;
