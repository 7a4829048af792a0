/** Internal: step 5 of a request, which reports distances, edit paths, embeddings and counts. */
@NullMarked
package io.github.solrged.solr.report;

import org.jspecify.annotations.NullMarked;
