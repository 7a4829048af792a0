/** The benchmarks of subgraph search, against CDK's matcher and against LAD. */
@NullMarked
package io.github.solrged.bench.subgraph;

import org.jspecify.annotations.NullMarked;
