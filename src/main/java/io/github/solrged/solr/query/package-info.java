/**
 * Internal: from a request's text to Lucene queries, and their state while the request lasts.
 *
 * <p>A parser makes a {@code GraphQuery}, which holds only its question, because Solr may keep it
 * as a cache key. All else is in the {@code GraphRequest}: the searches, their limits and their
 * counts. {@code Conditions} reads the request's q and fq to tell each query which documents
 * matter.
 */
@NullMarked
package io.github.solrged.solr.query;

import org.jspecify.annotations.NullMarked;
