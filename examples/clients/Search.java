import org.apache.solr.client.solrj.SolrClient;
import org.apache.solr.client.solrj.SolrQuery;
import org.apache.solr.client.solrj.SolrRequest;
import org.apache.solr.client.solrj.impl.Http2SolrClient;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrDocument;
import org.apache.solr.common.SolrInputDocument;

/**
 * Indexes a molecule, then finds everything within six edits of aspirin. It needs SolrJ and none of
 * this project's jars. From the unpacked zip:
 *
 * <pre>java -cp 'lib/solr/*' examples/clients/Search.java [CORE_URL]</pre>
 */
public class Search {
  public static void main(String[] args) throws Exception {
    String core = args.length > 0 ? args[0] : "http://127.0.0.1:8983/solr/graphs";
    try (SolrClient solr = new Http2SolrClient.Builder(core).useHttp1_1(true).build()) {
      solr.add(
          new SolrInputDocument("id", "aspirin methyl ester", "graph", "CC(=O)Oc1ccccc1C(=O)OC"));
      solr.commit();

      SolrQuery query = new SolrQuery("{!ged tau=6 v=$g}");
      query.set("g", "CC(=O)Oc1ccccc1C(=O)O");
      query.setFields("id", "distance:ged()").setRows(20);
      // By POST, since a large graph does not fit in a URL.
      QueryResponse response = solr.query(query, SolrRequest.METHOD.POST);

      if (response.getHeader().get("partialResults") != null) {
        System.err.println("The time limit cut the search short, so hits may be missing.");
      }
      for (SolrDocument hit : response.getResults()) {
        System.out.println(hit.get("distance") + " " + hit.get("id"));
      }
    }
  }
}
