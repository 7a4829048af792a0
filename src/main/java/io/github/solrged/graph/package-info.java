/** The immutable labelled graph that every other package reads. */
@NullMarked
package io.github.solrged.graph;

import org.jspecify.annotations.NullMarked;
