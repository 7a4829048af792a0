package io.github.solrged.solr.search;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.handler.ExportHandler;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.response.SolrQueryResponse;

/**
 * A response's header that fails the request if it ends as partial, and the client would not see
 * the flag.
 *
 * <p>No component can be sure to do this. Once one of its own limits has passed, Solr sets the flag
 * and calls no further component; and Solr 9.7 passes on a shard's flag only as it merges the hits.
 * But after every handler, and before it writes anything, Solr adds the status to the header.
 */
public final class GuardedHeader extends SimpleOrderedMap<Object> {
  private final ServedRequest served;
  private final SolrQueryResponse response;
  private BooleanSupplier isAboutGraphs;

  private GuardedHeader(
      ServedRequest served, SolrQueryResponse response, BooleanSupplier isAboutGraphs) {
    this.served = served;
    this.response = response;
    this.isAboutGraphs = isAboutGraphs;
  }

  /**
   * Does nothing unless the request is a search that has nowhere to show the flag.
   *
   * @param isAboutGraphs asked at the end, since other requests keep Solr's own behaviour
   */
  public static void install(ServedRequest served, BooleanSupplier isAboutGraphs) {
    ResponseBuilder builder = served.builder();
    if (builder == null
        // Solr parses q before the rq that marks an export.
        || (served.canReportPartial() && !(served.handler() instanceof ExportHandler))) {
      return;
    }
    NamedList<Object> header = builder.rsp.getResponseHeader();
    if (header instanceof GuardedHeader guarded) {
      guarded.isAboutGraphs = isAboutGraphs;
    } else if (header != null) {
      GuardedHeader guarded = new GuardedHeader(served, builder.rsp, isAboutGraphs);
      header.forEach(guarded::add);
      NamedList<Object> sections = builder.rsp.getValues();
      sections.setVal(sections.indexOf(SolrQueryResponse.RESPONSE_HEADER_KEY, 0), guarded);
    }
  }

  @Override
  public void add(String name, Object value) {
    if ("status".equals(name)
        && response.getException() == null
        && get(CommonParams.PARTIAL_RESULTS) != null
        && isAboutGraphs.getAsBoolean()) {
      Object reason = get(SolrQueryResponse.RESPONSE_HEADER_PARTIAL_RESULTS_DETAILS_KEY);
      SolrException refusal =
          served.refusePartial(Objects.toString(reason, "the search was cut short"), false);
      response.setException(refusal);
      response.getValues().remove("response");
      super.add(name, refusal.code());
    } else {
      super.add(name, value);
    }
  }
}
