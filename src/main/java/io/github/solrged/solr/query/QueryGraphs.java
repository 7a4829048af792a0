package io.github.solrged.solr.query;

import io.github.solrged.format.reading.Limits;
import io.github.solrged.format.reading.ReadOptions;
import io.github.solrged.format.text.GraphText;
import io.github.solrged.format.text.NodeLinkWriter;
import io.github.solrged.graph.Graph;
import io.github.solrged.lucene.encoding.GraphValues;
import io.github.solrged.lucene.search.GraphCursor;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.solr.client.solrj.SolrRequest;
import org.apache.solr.client.solrj.SolrServerException;
import org.apache.solr.client.solrj.embedded.EmbeddedSolrServer;
import org.apache.solr.client.solrj.request.QueryRequest;
import org.apache.solr.common.SolrDocumentList;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SolrIndexSearcher;

/** The graphs of a request's queries. Each is read or fetched once, however often it is parsed. */
public final class QueryGraphs {
  /** Under this prefix the coordinator hands its shards the graphs that doc= stands for. */
  private static final String HANDED_OVER = "graph.doc.";

  private static final String COLLECTION = "collection";

  /** An indexed graph passed the limits in the form that it was sent in. */
  private static final ReadOptions AS_INDEXED =
      ReadOptions.DEFAULTS.withLimits(
          new Limits(
              Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE, Limits.DEFAULTS.maxDepth()));

  private record Text(String text, ReadOptions options) {}

  private record Document(String core, String field, String id) {
    String parameter() {
      return HANDED_OVER + field + ":" + id;
    }
  }

  private final Map<Text, Graph> byText = new HashMap<>();
  private final Map<Document, Graph> byDocument = new HashMap<>();

  QueryGraphs() {}

  synchronized Graph read(String text, ReadOptions options) {
    return byText.computeIfAbsent(new Text(text, options), key -> GraphText.read(text, options));
  }

  /**
   * The indexed graph of a document, on whichever shard it is.
   *
   * @throws IllegalArgumentException if there is no such document, or it has no graph
   */
  synchronized Graph ofDocument(SolrQueryRequest request, String field, String id)
      throws IOException {
    Document document = new Document(request.getCore().getName(), field, id);
    Graph graph = byDocument.get(document);
    if (graph == null) {
      graph = find(request, document);
      byDocument.put(document, graph);
    }
    return graph;
  }

  /** The parameters that give every shard the same graphs, and spare it the search for them. */
  public synchronized SolrParams forShards() {
    ModifiableSolrParams params = new ModifiableSolrParams();
    byDocument.forEach(
        (document, graph) -> params.set(document.parameter(), NodeLinkWriter.write(graph)));
    return params;
  }

  private static Graph find(SolrQueryRequest request, Document document) throws IOException {
    SolrParams params = request.getParams();
    String handedOver = params.get(document.parameter());
    if (handedOver != null && params.getBool(ShardParams.IS_SHARD, false)) {
      return GraphText.read(handedOver, AS_INDEXED);
    }
    if (request.getSchema().getUniqueKeyField() == null) {
      throw new IllegalArgumentException("doc needs a schema with a uniqueKey");
    }
    boolean cloud = request.getCoreContainer().isZooKeeperAware();
    // In SolrCloud, shards only narrows a search; without it, shards says where the index is.
    String place = cloud ? COLLECTION : ShardParams.SHARDS;
    if (params.get(place) == null) {
      SolrIndexSearcher searcher = request.getSearcher();
      int doc = UniqueKeys.find(searcher, document.id());
      if (doc >= 0) {
        GraphValues values = new GraphCursor(searcher.getIndexReader(), document.field()).find(doc);
        if (values == null) {
          throw withoutGraph(document);
        }
        return values.graph();
      }
      if (!cloud) {
        throw missing(document);
      }
    }
    return fetch(request, document, place);
  }

  private static Graph fetch(SolrQueryRequest request, Document document, String place)
      throws IOException {
    ModifiableSolrParams params = new ModifiableSolrParams();
    params.set(QueryParsing.DEFTYPE, "lucene");
    params.set(CommonParams.Q, "{!term f=$graph.key v=$graph.id}");
    params.set("graph.key", request.getSchema().getUniqueKeyField().getName());
    params.set("graph.id", document.id());
    params.set("graph.field", document.field());
    params.set(CommonParams.FL, "indexed:field($graph.field)");
    params.set(CommonParams.ROWS, 1);
    params.set(ShardParams.DISTRIB_SINGLE_PASS, true);
    params.set("expandMacros", false);
    params.setNonNull(place, request.getParams().get(place));
    params.setNonNull(
        ShardParams.SHARDS_TOLERANT, request.getParams().get(ShardParams.SHARDS_TOLERANT));
    QueryRequest lookup = new QueryRequest(params, SolrRequest.METHOD.POST);
    lookup.setUserPrincipal(request.getUserPrincipal());
    SolrDocumentList found;
    try {
      // This client is a view of the running core, and holds nothing that would need closing.
      found = lookup.process(new EmbeddedSolrServer(request.getCore())).getResults();
    } catch (SolrServerException e) {
      throw new SolrException(
          ErrorCode.SERVER_ERROR, "cannot fetch document '" + document.id() + "'", e);
    }
    if (found.isEmpty()) {
      throw missing(document);
    }
    Object json = found.get(0).getFieldValue("indexed");
    if (json == null) {
      throw withoutGraph(document);
    }
    return GraphText.read(json.toString(), AS_INDEXED);
  }

  private static IllegalArgumentException missing(Document document) {
    return new IllegalArgumentException("no document has the id '" + document.id() + "'");
  }

  private static IllegalArgumentException withoutGraph(Document document) {
    return new IllegalArgumentException(
        "document '" + document.id() + "' has no graph in field " + document.field());
  }
}
