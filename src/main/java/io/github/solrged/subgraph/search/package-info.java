/**
 * Internal: the searches behind subgraph matching. Here the <i>pattern</i> is whichever of the
 * query and the document must lie inside the other, the <i>target</i>.
 *
 * <p>{@link io.github.solrged.subgraph.search.PairMatcher} first gives a {@code ConnectedSearch} a
 * small budget, which decides nearly every molecule. A pair that is left goes to a {@code
 * Portfolio}, where that search takes turns with {@code DomainSearch}es. Those keep the {@code
 * Domains} of the pattern's vertices, and narrow them with an {@code EdgeFilter}, an {@code
 * AllDifferentFilter} and LAD's {@code NeighbourhoodFilter}.
 */
@NullMarked
package io.github.solrged.subgraph.search;

import org.jspecify.annotations.NullMarked;
