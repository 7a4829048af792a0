/**
 * Internal: chemical patterns, as values. SMARTS and drawn structures both arrive as CDK query
 * containers, which {@code CdkPatterns} turns into a {@code Pattern}: a graph with a test on each
 * atom and bond. {@code Requirement} says what an index may demand of every hit.
 */
@NullMarked
package io.github.solrged.substructure.pattern;

import org.jspecify.annotations.NullMarked;
