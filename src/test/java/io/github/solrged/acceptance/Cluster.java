package io.github.solrged.acceptance;

import io.github.solrged.testing.SolrHttp;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.apache.solr.client.solrj.request.CollectionAdminRequest;
import org.apache.solr.cloud.MiniSolrCloudCluster;
import org.apache.solr.common.cloud.Replica;
import org.apache.solr.common.cloud.Slice;
import org.apache.solr.embedded.JettyConfig;
import org.apache.solr.embedded.JettySolrRunner;

/** A collection of two shards, each replica on a node of its own. */
final class Cluster {
  private static final String COLLECTION = "graphs";
  private static final int SHARDS = 2;
  private static final int PATIENCE_SECONDS = 90;

  private static final String SOLR_XML =
      MiniSolrCloudCluster.DEFAULT_CLOUD_SOLR_XML.replace(
          "<solr>", "<solr><int name=\"indexSearcherExecutorThreads\">2</int>");

  private final MiniSolrCloudCluster nodes;
  private final int replicas;

  Cluster(Path folder, int replicas) throws Exception {
    this.replicas = replicas;
    nodes =
        new MiniSolrCloudCluster(
            SHARDS * replicas, folder, SOLR_XML, JettyConfig.builder().build());
  }

  /** Makes the collection and fills it. Requests go to the node of the first shard's leader. */
  Duel.Arena fill(long seed) throws Exception {
    create(COLLECTION, SHARDS, replicas);
    SolrHttp solr = new SolrHttp(shard(1).getLeader().getBaseUrl() + "/" + COLLECTION);
    List<SolrHttp> leaders = List.of(core(shard(1).getLeader()), core(shard(2).getLeader()));
    return new Duel.Arena(solr, leaders, new Corpus(solr, new Random(seed)));
  }

  /** Makes an empty collection with a configset of its own. */
  SolrHttp create(String name, int shards, int copies) throws Exception {
    nodes.uploadConfigSet(Path.of("solr-config", "conf"), name);
    CollectionAdminRequest.createCollection(name, name, shards, copies)
        .process(nodes.getSolrClient());
    nodes.waitForActiveCollection(name, shards, shards * copies);
    return at(name);
  }

  SolrHttp alias(String name, String collections) throws Exception {
    CollectionAdminRequest.createAlias(name, collections).process(nodes.getSolrClient());
    return at(name);
  }

  private SolrHttp at(String name) {
    return new SolrHttp(nodes.getJettySolrRunner(0).getBaseUrl() + "/" + name);
  }

  Slice shard(int number) {
    return nodes.getZkStateReader().getCollection(COLLECTION).getSlice("shard" + number);
  }

  static SolrHttp core(Replica replica) {
    return new SolrHttp(replica.getBaseUrl() + "/" + replica.getCoreName());
  }

  /** Stops the replica's node, and returns once the other nodes know. */
  void stopNodeOf(Replica replica) throws Exception {
    nodes.waitForJettyToStop(nodes.stopJettySolrRunner(nodes.getReplicaJetty(replica)));
    for (JettySolrRunner node : nodes.getJettySolrRunners()) {
      node.getCoreContainer()
          .getZkController()
          .getZkStateReader()
          .waitForLiveNodes(
              PATIENCE_SECONDS,
              TimeUnit.SECONDS,
              (before, live) -> !live.contains(replica.getNodeName()));
    }
  }

  void shutDown() throws Exception {
    nodes.shutdown();
  }
}
