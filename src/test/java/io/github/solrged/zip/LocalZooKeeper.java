package io.github.solrged.zip;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.apache.solr.common.cloud.SolrZkClient;
import org.apache.zookeeper.server.ServerCnxnFactory;
import org.apache.zookeeper.server.ZooKeeperServer;

/** A ZooKeeper in this process, on a free port of the loopback interface. */
final class LocalZooKeeper implements AutoCloseable {
  private static final int TICK_MILLIS = 2000;
  private static final int MOST_CONNECTIONS = 100;

  private final ServerCnxnFactory server;

  LocalZooKeeper(File data) throws IOException, InterruptedException {
    InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    server = ServerCnxnFactory.createFactory(loopback, MOST_CONNECTIONS);
    server.startup(new ZooKeeperServer(data, data, TICK_MILLIS));
  }

  String address() {
    return "127.0.0.1:" + server.getLocalPort();
  }

  void upload(Path conf, String configset) throws IOException {
    try (SolrZkClient client =
        new SolrZkClient.Builder().withUrl(address()).withTimeout(1, TimeUnit.MINUTES).build()) {
      client.upConfig(conf.toAbsolutePath(), configset);
    }
  }

  @Override
  public void close() {
    server.shutdown();
  }
}
