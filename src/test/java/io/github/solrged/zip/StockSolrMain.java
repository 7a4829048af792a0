package io.github.solrged.zip;

import java.util.EnumSet;
import javax.servlet.DispatcherType;
import org.apache.solr.servlet.CoreContainerProvider;
import org.apache.solr.servlet.SolrDispatchFilter;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.servlet.FilterHolder;
import org.eclipse.jetty.servlet.ServletContextHandler;

/**
 * Stands in for the start.jar of a Solr distribution, which is no Maven artifact. This one class is
 * copied to the forked Solr, so it must use nothing else of the project.
 */
public final class StockSolrMain {
  private StockSolrMain() {}

  public static void main(String[] args) throws Exception {
    Server jetty = new Server();
    ServerConnector connector = new ServerConnector(jetty);
    connector.setHost("127.0.0.1");
    jetty.addConnector(connector);
    connector.open();
    // A SolrCloud node gives this port to the others. They would speak HTTP/2 unless told not to.
    System.setProperty("jetty.port", Integer.toString(connector.getLocalPort()));
    System.setProperty("solr.http1", "true");

    SolrDispatchFilter solr = new SolrDispatchFilter();
    ServletContextHandler webApp = new ServletContextHandler(jetty, "/solr");
    webApp.addEventListener(new CoreContainerProvider());
    webApp.addFilter(new FilterHolder(solr), "/*", EnumSet.of(DispatcherType.REQUEST));
    jetty.start();
    solr.getCores().waitForLoadingCoresToFinish(120_000);
    System.out.println("http://127.0.0.1:" + connector.getLocalPort() + "/solr");
  }
}
