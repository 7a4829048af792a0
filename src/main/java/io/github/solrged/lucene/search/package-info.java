/**
 * Internal: the machinery that turns pair tests into exact, parallel searches of an index.
 *
 * <p>A {@link io.github.solrged.lucene.search.GraphQuery} is a question, and a {@link
 * io.github.solrged.lucene.search.Search} is what has been found out about it on one reader. The
 * index gives a search its candidates; a {@code WorkerPool} screens and verifies them on several
 * threads; and a {@link io.github.solrged.lucene.search.SearchWeight} serves the verdicts to Lucene
 * as a two-phase scorer. A caller that knows which documents matter has them verified ahead. Any
 * other is verified when the scorer is asked about it, so a wrong guess costs time and never a hit.
 *
 * <p>Document numbers here are those of the whole reader, not of a segment.
 */
@NullMarked
package io.github.solrged.lucene.search;

import org.jspecify.annotations.NullMarked;
