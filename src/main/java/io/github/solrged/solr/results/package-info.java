/** Internal: what is reported about hits: distances, edit paths, embeddings and counts. */
@NullMarked
package io.github.solrged.solr.results;

import org.jspecify.annotations.NullMarked;
