/**
 * The commands of {@code bin/benchmark}. Each checks every answer that it times, prints Markdown on
 * standard output, and reports progress on standard error.
 */
@NullMarked
package io.github.solrged.bench;

import org.jspecify.annotations.NullMarked;
