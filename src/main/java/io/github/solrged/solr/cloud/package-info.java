/** Internal: the extra steps of a request that spans shards. */
@NullMarked
package io.github.solrged.solr.cloud;

import org.jspecify.annotations.NullMarked;
