/**
 * Internal: the {@code load} command, and graph arguments for other commands. Records go to Solr as
 * the text that they were in their file, so that a graph is parsed once, by the field, under the
 * field's options. Only label options make this side parse it.
 */
@NullMarked
package io.github.solrged.cli.load;

import org.jspecify.annotations.NullMarked;
