/**
 * Internal: step 4 of a request that spans shards. It has what the coordinator settles first, and
 * what a shard makes of it. Any client can pose as a coordinator, so a shard checks what it is
 * told, and tells only what its handler would show anyway.
 */
@NullMarked
package io.github.solrged.solr.merge;

import org.jspecify.annotations.NullMarked;
