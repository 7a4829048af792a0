package io.github.solrged.solr.plan;

import java.io.IOException;
import org.apache.solr.common.params.SpellingParams;
import org.apache.solr.handler.component.QueryComponent;
import org.apache.solr.handler.component.ResponseBuilder;

/**
 * Runs the queries with which a spell checker tries its collations. Solr gives each the filters of
 * the outer request besides its own, and no component but the one for queries. A {@code topK} among
 * those filters was ranked for the misspelt q, so here it is dropped, and the trial is planned
 * anew.
 */
public final class CollationTrials extends QueryComponent {
  private final QueryComponent usual;

  private CollationTrials(QueryComponent usual) {
    this.usual = usual;
  }

  /** The handler has its own list of components; only the spell checker looks in this one. */
  public static void arrange(ResponseBuilder response) {
    if (response.req.getParams().getBool(SpellingParams.SPELLCHECK_COLLATE, false)) {
      response.components =
          response.components.stream()
              .map(one -> one instanceof QueryComponent usual ? new CollationTrials(usual) : one)
              .toList();
    }
  }

  @Override
  public void prepare(ResponseBuilder trial) throws IOException {
    if (trial.getFilters() != null) {
      trial.setFilters(
          trial.getFilters().stream()
              .filter(filter -> filter == null || !Clause.of(filter, true).hasNearest())
              .toList());
    }
    usual.prepare(trial);
  }

  @Override
  public void process(ResponseBuilder trial) throws IOException {
    PlanRunner.plan(trial);
    PlanRunner.search(trial);
    usual.process(trial);
  }
}
