/**
 * Internal: step 3 of a request, in which its searches run under their limits. A GraphRequest holds
 * one request's queries and plan. A join or a spelling collation has a request of its own, which
 * shares the RequestSearches of the request that Solr is serving.
 */
@NullMarked
package io.github.solrged.solr.search;

import org.jspecify.annotations.NullMarked;
