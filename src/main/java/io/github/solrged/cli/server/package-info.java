/** Internal: the Solr that {@code serve} and {@code demo} run. */
@NullMarked
package io.github.solrged.cli.server;

import org.jspecify.annotations.NullMarked;
