/** Internal: decimals as whole millionths, so that costs add and compare exactly. */
@NullMarked
package io.github.solrged.cost.units;

import org.jspecify.annotations.NullMarked;
