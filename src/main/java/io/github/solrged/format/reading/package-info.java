/** Internal: the options, limits and wording that the readers of all formats share. */
@NullMarked
package io.github.solrged.format.reading;

import org.jspecify.annotations.NullMarked;
