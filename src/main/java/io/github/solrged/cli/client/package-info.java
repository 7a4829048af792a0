/** Internal: how commands talk to a Solr and to a terminal. */
@NullMarked
package io.github.solrged.cli.client;

import org.jspecify.annotations.NullMarked;
