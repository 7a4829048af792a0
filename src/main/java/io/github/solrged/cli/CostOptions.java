package io.github.solrged.cli;

import io.github.solrged.cli.client.CommandException;
import io.github.solrged.cost.CostModel;
import io.github.solrged.cost.Costs;
import io.github.solrged.cost.Operation;
import io.github.solrged.distance.Solver;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How {@code search} and {@code distance} price edits, and what solves for them; a mixin. */
final class CostOptions {
  @Option(
      names = "--costs",
      paramLabel = "NAME",
      description =
          "unit, chem, protein, mces, letter, grec, cmu or fingerprint; for search, also a name from solrconfig.xml.")
  private @Nullable String name;

  @Option(names = "--solver", paramLabel = "NAME", description = "builtin (default) or ortools.")
  private @Nullable Solver solver;

  @Option(names = "--vertex-ins", paramLabel = "COST", description = "The cost to insert a vertex.")
  private @Nullable BigDecimal vertexInsertion;

  @Option(names = "--vertex-del", paramLabel = "COST", description = "The cost to delete a vertex.")
  private @Nullable BigDecimal vertexDeletion;

  @Option(
      names = "--vertex-sub",
      paramLabel = "COST",
      description = "The cost to relabel a vertex.")
  private @Nullable BigDecimal vertexSubstitution;

  @Option(names = "--edge-ins", paramLabel = "COST", description = "The cost to insert an edge.")
  private @Nullable BigDecimal edgeInsertion;

  @Option(names = "--edge-del", paramLabel = "COST", description = "The cost to delete an edge.")
  private @Nullable BigDecimal edgeDeletion;

  @Option(names = "--edge-sub", paramLabel = "COST", description = "The cost to relabel an edge.")
  private @Nullable BigDecimal edgeSubstitution;

  /** The options that were given, as parameters of the {@code ged} parser. */
  Map<String, Object> asParameters() {
    Map<String, Object> parameters = new LinkedHashMap<>();
    if (name != null) {
      parameters.put("costs", name);
    }
    if (solver != null) {
      parameters.put("solver", solver.name().toLowerCase(Locale.ROOT));
    }
    constants().forEach((operation, cost) -> parameters.put(operation.parameter(), cost));
    return parameters;
  }

  Solver solver() {
    return solver == null ? Solver.BUILTIN : solver;
  }

  CostModel model() {
    Costs.Builder model = Costs.basedOn(base());
    try {
      constants().forEach(model::constant);
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
    return model.build();
  }

  private Map<Operation, BigDecimal> constants() {
    Map<Operation, BigDecimal> given = new EnumMap<>(Operation.class);
    for (Operation operation : Operation.values()) {
      BigDecimal cost =
          switch (operation) {
            case VERTEX_INSERTION -> vertexInsertion;
            case VERTEX_DELETION -> vertexDeletion;
            case VERTEX_SUBSTITUTION -> vertexSubstitution;
            case EDGE_INSERTION -> edgeInsertion;
            case EDGE_DELETION -> edgeDeletion;
            case EDGE_SUBSTITUTION -> edgeSubstitution;
          };
      if (cost != null) {
        given.put(operation, cost);
      }
    }
    return given;
  }

  private CostModel base() {
    Map<String, CostModel> models = Costs.builtIn();
    CostModel model = models.get(name == null ? "unit" : name);
    if (model == null) {
      throw new CommandException(
          "--costs must be one of " + String.join(", ", models.keySet()) + ", not " + name);
    }
    return model;
  }
}
