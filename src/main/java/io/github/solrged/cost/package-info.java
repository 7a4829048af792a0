/**
 * What each edit costs: the built-in models, tables laid over them, and the interface for others.
 */
@NullMarked
package io.github.solrged.cost;

import org.jspecify.annotations.NullMarked;
