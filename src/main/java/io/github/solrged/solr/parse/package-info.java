/**
 * Internal: step 1 of a request, in which text becomes the Lucene queries that the Java API offers,
 * each in a SolrGraphQuery. A deletion is planned and searched while it is parsed, as Solr offers
 * no later moment at which it can still fail.
 */
@NullMarked
package io.github.solrged.solr.parse;

import org.jspecify.annotations.NullMarked;
