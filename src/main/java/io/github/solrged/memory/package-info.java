/**
 * Internal: the heap that graph work may take, shared by all cores and requests. Start at {@link
 * io.github.solrged.memory.MemoryBudget}.
 */
@NullMarked
package io.github.solrged.memory;

import org.jspecify.annotations.NullMarked;
