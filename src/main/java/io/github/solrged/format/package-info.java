/** Turns text into a graph. {@link io.github.solrged.format.GraphReader} is the way in. */
@NullMarked
package io.github.solrged.format;

import org.jspecify.annotations.NullMarked;
