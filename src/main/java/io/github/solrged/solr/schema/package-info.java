/** Internal: how a graph field reads its values and its queries. */
@NullMarked
package io.github.solrged.solr.schema;

import org.jspecify.annotations.NullMarked;
