/**
 * Internal: the inverted index's screen for subgraph search.
 *
 * <p>A feature is a small labelled shape: a vertex, an edge, a short path, a branch or a ring. An
 * embedding takes distinct occurrences of a shape to distinct occurrences, so a graph has each
 * feature at least as often as any of its subgraphs. A feature is indexed as a term that holds its
 * hash, with its count as the term's frequency. Shapes that share a hash are counted together,
 * which may let a document through to be verified, but never keeps one out.
 */
@NullMarked
package io.github.solrged.lucene.features;

import org.jspecify.annotations.NullMarked;
