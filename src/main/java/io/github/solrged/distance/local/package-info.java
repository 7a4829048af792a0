/**
 * Internal: good mappings for pairs of any size, in memory that is linear in the graphs. Start at
 * {@link io.github.solrged.distance.local.LocalSearch}. Nothing here proves anything.
 */
@NullMarked
package io.github.solrged.distance.local;

import org.jspecify.annotations.NullMarked;
