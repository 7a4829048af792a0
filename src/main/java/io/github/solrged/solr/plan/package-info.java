/**
 * Internal: step 2 of a request, in which the Planner decides which documents matter to each graph
 * query and in what order they run. PlanRunner then has them searched, before Solr's own search
 * asks for their hits.
 */
@NullMarked
package io.github.solrged.solr.plan;

import org.jspecify.annotations.NullMarked;
