package io.github.solrged.solr.search;

import java.io.Closeable;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.handler.ContentStreamHandlerBase;
import org.apache.solr.handler.RealTimeGetHandler;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrRequestHandler;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.response.CSVResponseWriter;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.search.ExportQParserPlugin.ExportQuery;
import org.apache.solr.search.QueryLimits;
import org.jspecify.annotations.Nullable;

/**
 * The request that Solr is serving on this thread. A parser is handed only a request to parse in,
 * which for a join is a temporary one. It is told neither of the response, where partial results
 * must be flagged, nor of when the request ends. Solr keeps those in {@link SolrRequestInfo} alone,
 * and no other class reads that.
 *
 * @param info null where Solr has registered no request, as for a caller inside the JVM
 */
public record ServedRequest(SolrQueryRequest request, @Nullable SolrRequestInfo info) {
  /** Solr 9.8 gave this method its argument. */
  private static final Method SET_PARTIAL_RESULTS =
      method(SolrQueryResponse.class, "setPartialResults");

  /** Solr 9.9 widened this method's argument, which a compiled call would not survive. */
  private static final Method ADD_CLOSE_HOOK = method(SolrRequestInfo.class, "addCloseHook");

  /** The served request, or else the one that is being parsed. */
  public static ServedRequest around(SolrQueryRequest parsing) {
    return Objects.requireNonNullElse(current(), new ServedRequest(parsing, null));
  }

  static @Nullable ServedRequest current() {
    SolrRequestInfo info = SolrRequestInfo.getRequestInfo();
    return info == null || info.getReq() == null || info.getReq().getCore() == null
        ? null
        : new ServedRequest(info.getReq(), info);
  }

  /** Null unless a search handler is serving it. */
  public @Nullable ResponseBuilder builder() {
    return info == null ? null : info.getResponseBuilder();
  }

  /** Null for a request that Solr made itself, such as one that warms a searcher. */
  public @Nullable SolrRequestHandler handler() {
    if (!(request.getContext().get(CommonParams.PATH) instanceof String path)) {
      return null;
    }
    SolrRequestHandler handler = request.getCore().getRequestHandler(path);
    // With handleSelect, a /select that is not configured stands for the handler that qt names.
    return handler == null && path.equals("/select")
        ? request.getCore().getRequestHandler(request.getOriginalParams().get("qt"))
        : handler;
  }

  /** Whether it changes the index, so that a query in it is one to delete by. */
  public boolean isUpdate() {
    return builder() == null
        && (handler() == null || handler() instanceof ContentStreamHandlerBase);
  }

  public boolean isExport() {
    ResponseBuilder builder = builder();
    return builder != null && builder.getRankQuery() instanceof ExportQuery;
  }

  /** Whether the client will see {@code partialResults}. */
  boolean canReportPartial() {
    SolrParams params = request.getParams();
    return info != null
        && !isExport()
        && !params.getBool(CommonParams.OMIT_HEADER, false)
        && !isTable()
        // The node that gathers a realtime get passes no flag on, by default.
        && !(params.getBool(ShardParams.IS_SHARD, false)
            && handler() instanceof RealTimeGetHandler);
  }

  /** The error for a search that was cut short where no flag can say so. */
  SolrException refusePartial(String reason, boolean deleting) {
    String outcome =
        deleting
            ? "nothing was deleted"
            : isExport()
                ? "nothing was exported"
                : "this kind of response cannot be flagged as partial";
    switchTableToJson();
    return new SolrException(ErrorCode.BAD_REQUEST, reason + "; " + outcome);
  }

  /** CSV and xlsx cannot hold an error's message, so the response is switched to JSON. */
  private void switchTableToJson() {
    if (isTable()) {
      // Other threads of the search must still find that no flag shows.
      request.setParams(
          new ModifiableSolrParams(request.getParams())
              .set(CommonParams.WT, CommonParams.JSON)
              .set(CommonParams.OMIT_HEADER, true));
    }
  }

  private boolean isTable() {
    String format = request.getParams().get(CommonParams.WT);
    return "xlsx".equals(format)
        || request.getCore().getQueryResponseWriter(format) instanceof CSVResponseWriter;
  }

  QueryLimits limits() {
    return info == null ? QueryLimits.getCurrentLimits() : info.getLimits();
  }

  /**
   * Raises Solr's {@code timeAllowed}, if need be, so that this much time is left. Otherwise Solr
   * would drop every hit of a search that a pause of the JVM has carried past its limit.
   */
  public void extendTimeAllowed(long millis) {
    long allowed = request.getParams().getLong(CommonParams.TIME_ALLOWED, -1);
    long needed = (long) request.getRequestTimer().getTime() + millis;
    if (info != null && allowed >= 0 && allowed < needed) {
      request.setParams(
          new ModifiableSolrParams(request.getParams())
              .set(CommonParams.TIME_ALLOWED, Long.toString(needed)));
      QueryLimits later = new QueryLimits(request, info.getRsp());
      request.getContext().replaceAll((key, value) -> value instanceof QueryLimits ? later : value);
    }
  }

  void flagPartial(String reason) {
    if (info != null && info.getRsp() != null) {
      call(SET_PARTIAL_RESULTS, info.getRsp(), request);
      info.getRsp().addPartialResponseDetail(reason);
    }
  }

  /** Adds to the warnings in the response's header, unless it is there. */
  public void warn(String warning) {
    NamedList<Object> header =
        info == null || info.getRsp() == null ? null : info.getRsp().getResponseHeader();
    if (header != null) {
      Set<Object> warnings = new LinkedHashSet<>();
      if (header.remove("warnings") instanceof Collection<?> earlier) {
        warnings.addAll(earlier);
      }
      warnings.add(warning);
      header.add("warnings", List.copyOf(warnings));
    }
  }

  /** Has the hook run when the request ends. Returns false if that moment is not known. */
  boolean onClose(Closeable hook) {
    if (info != null) {
      call(ADD_CLOSE_HOOK, info, hook);
    }
    return info != null;
  }

  private static Method method(Class<?> owner, String name) {
    return Arrays.stream(owner.getMethods())
        .filter(found -> found.getName().equals(name))
        .max(Comparator.comparingInt(Method::getParameterCount))
        .orElseThrow();
  }

  /** Passes the argument if this version of Solr takes one. */
  private static void call(Method method, Object target, Object argument) {
    try {
      method.invoke(target, Arrays.copyOf(new Object[] {argument}, method.getParameterCount()));
    } catch (ReflectiveOperationException e) {
      throw new SolrException(ErrorCode.SERVER_ERROR, e);
    }
  }
}
