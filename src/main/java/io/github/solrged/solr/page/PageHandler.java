package io.github.solrged.solr.page;

import java.io.IOException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.util.ContentStreamBase;
import org.apache.solr.handler.NestedRequestHandler;
import org.apache.solr.handler.RequestHandlerBase;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrRequestHandler;
import org.apache.solr.response.RawResponseWriter;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.security.AuthorizationContext;
import org.apache.solr.security.PermissionNameProvider;
import org.apache.solr.servlet.HttpSolrCall;

/**
 * Serves the search page to those with Solr's {@code read} permission. It is public only so that
 * Solr can load it.
 *
 * <pre>{@code
 * <requestHandler name="/ged" class="io.github.solrged.solr.page.PageHandler"/>
 * }</pre>
 *
 * <p>The paths below the handler's own are private to the page, and may change in any release.
 */
public final class PageHandler extends RequestHandlerBase implements NestedRequestHandler {
  /** For Solr. */
  public PageHandler() {}

  @Override
  public void handleRequestBody(SolrQueryRequest request, SolrQueryResponse response)
      throws IOException {
    // Solr dates its responses by the index, which says nothing of the plugin's version.
    response.setHttpCaching(false);
    String name = getPluginInfo().name;
    String path = request.getPath();
    String route = path != null && path.startsWith(name) ? path.substring(name.length()) : "";
    switch (route) {
      case "" -> send(PageFiles.page(folderOfFiles(request, name)), request, response);
      case "/schema" -> SchemaSummary.of(request).forEach(response::add);
      case "/drawing" -> Drawings.of(request).forEach(response::add);
      default -> send(PageFiles.named(route.substring(1)), request, response);
    }
  }

  @Override
  public SolrRequestHandler getSubHandler(String subPath) {
    return this;
  }

  @Override
  public PermissionNameProvider.Name getPermissionName(AuthorizationContext context) {
    return PermissionNameProvider.Name.READ_PERM;
  }

  @Override
  public String getDescription() {
    return "A page for graph search";
  }

  /** Relative, so that the page works through an alias or a proxy. */
  private static String folderOfFiles(SolrQueryRequest request, String handlerName) {
    // Solr ignores a final slash, but the browser resolves links against it.
    HttpSolrCall call = request.getHttpSolrCall();
    boolean endsInSlash = call != null && call.getReq().getRequestURI().endsWith("/");
    return endsInSlash ? "." : handlerName.substring(handlerName.lastIndexOf('/') + 1);
  }

  private static void send(
      ContentStreamBase file, SolrQueryRequest request, SolrQueryResponse response) {
    request.setParams(new ModifiableSolrParams(request.getParams()).set(CommonParams.WT, "raw"));
    response.add(RawResponseWriter.CONTENT, file);
  }
}
