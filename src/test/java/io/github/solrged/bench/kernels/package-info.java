/** JMH benchmarks of the inner loops, on Mutagenicity with unit costs. */
@NullMarked
package io.github.solrged.bench.kernels;

import org.jspecify.annotations.NullMarked;
