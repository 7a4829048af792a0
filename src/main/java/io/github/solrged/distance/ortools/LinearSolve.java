package io.github.solrged.distance.ortools;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.Arrays;

/** Solves FORI-LP, and gives the price of each row. */
final class LinearSolve extends NativeSolve<double[]> {
  /** Up to this many variables GLOP is as quick as PDLP, and more precise; past it, far slower. */
  private static final int MOST_FOR_SIMPLEX = 1000;

  private final ForiProgram program;
  private final MPModelProto.Builder model = MPModelProto.newBuilder().setMaximize(true);

  /** Not the newer ModelSolver, whose interrupt does not reach PDLP. */
  private final MPSolver solver;

  /** Profits are divided by this, as solvers' tolerances are meant for numbers near 1. */
  private final double scale;

  LinearSolve(ForiProgram program) {
    this.program = program;
    scale = (double) Long.highestOneBit(program.largestProfit());
    solver = MPSolver.createSolver(program.variableCount <= MOST_FOR_SIMPLEX ? "GLOP" : "PDLP");
  }

  @Override
  void load(Runnable checkpoint) {
    for (int variable = 0; variable < program.variableCount; variable++) {
      model.addVariable(
          MPVariableProto.newBuilder()
              .setLowerBound(program.lowerBound(variable))
              .setObjectiveCoefficient(program.profit[variable] / scale));
      poll(variable, checkpoint);
    }
    for (int row = 0; row < program.rowCount; row++) {
      MPConstraintProto.Builder constraint = MPConstraintProto.newBuilder().setUpperBound(1);
      for (int term = program.rowStart[row]; term < program.rowStart[row + 1]; term++) {
        constraint.addVarIndex(program.terms[term]).addCoefficient(1);
      }
      if (program.cap[row] != ForiProgram.ONE) {
        constraint.addVarIndex(program.cap[row]).addCoefficient(-1).setUpperBound(0);
      }
      model.addConstraint(constraint);
      poll(row, checkpoint);
    }
  }

  @Override
  double[] solve() {
    String fault = solver.loadModelFromProto(model.build());
    if (!fault.isEmpty()) {
      throw new IllegalStateException(fault);
    }
    double[] prices = new double[program.rowCount];
    // If the solver gives up, prices of 0 still make a valid bound, and FORI-THR decides the pair.
    if (solver.solve() == MPSolver.ResultStatus.OPTIMAL) {
      MPSolutionResponse response = solver.createSolutionResponseProto();
      Arrays.setAll(prices, row -> response.getDualValue(row) * scale);
    }
    return prices;
  }

  @Override
  void stop() {
    solver.interruptSolve();
  }

  @Override
  void free() {
    solver.delete();
  }
}
