/** Internal: a quick way to the costs of vertex labels that are points. */
@NullMarked
package io.github.solrged.cost.points;

import org.jspecify.annotations.NullMarked;
