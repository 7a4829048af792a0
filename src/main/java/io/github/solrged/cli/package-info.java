/**
 * Internal: the commands of {@code bin/solr-ged}. Their flags are stable; these classes are not.
 */
@NullMarked
package io.github.solrged.cli;

import org.jspecify.annotations.NullMarked;
