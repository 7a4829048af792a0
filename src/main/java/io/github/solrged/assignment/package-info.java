/** Internal: assignment with insertions and deletions (LSAPE), and bipartite matching. */
@NullMarked
package io.github.solrged.assignment;

import org.jspecify.annotations.NullMarked;
