package io.github.solrged.distance.pipeline;

import io.github.solrged.distance.bounds.BranchDuals;
import io.github.solrged.distance.bounds.BranchFinder;
import io.github.solrged.distance.bounds.BranchMatchBound;
import io.github.solrged.distance.bounds.PreparedQuery;
import io.github.solrged.distance.builtin.BranchAndBound;
import io.github.solrged.distance.model.ForiModel;
import io.github.solrged.distance.model.SolverMemory;

/** The parts of a pipeline whose arrays grow with the product of a pair's sizes. */
final class Workspace {
  final BranchMatchBound branchBound;
  final ForiModel model;
  final BranchAndBound builtin;

  Workspace(PreparedQuery query, BranchFinder docBranches, SolverMemory memory) {
    branchBound = new BranchMatchBound(query);
    model = new ForiModel(query.costs);
    BranchDuals duals = new BranchDuals(branchBound, model.query, docBranches);
    builtin = new BranchAndBound(model, duals, memory, query.checkpoint);
  }
}
