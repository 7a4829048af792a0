package io.github.solrged.cli.server;

import io.github.solrged.cli.client.CommandException;
import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Properties;
import javax.servlet.DispatcherType;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.solr.common.util.IOUtils;
import org.apache.solr.core.CoreContainer;
import org.apache.solr.core.SolrXmlConfig;
import org.apache.solr.servlet.CoreContainerProvider;
import org.apache.solr.servlet.SolrDispatchFilter;
import org.eclipse.jetty.rewrite.handler.HeaderPatternRule;
import org.eclipse.jetty.rewrite.handler.RedirectRegexRule;
import org.eclipse.jetty.rewrite.handler.RewriteHandler;
import org.eclipse.jetty.rewrite.handler.RewritePatternRule;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.servlet.ServletContextHandler;
import org.eclipse.jetty.util.component.LifeCycle;
import org.jspecify.annotations.Nullable;

/** A real Solr on Jetty, on 127.0.0.1 only, with the core {@code graphs}. */
public final class LocalSolr implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  /** As strict as a stock Solr's, so that a page that works here works there. */
  private static final String CONTENT_SECURITY_POLICY =
      String.join(
          "; ",
          "default-src 'none'",
          "script-src 'self'",
          "style-src 'self' 'unsafe-inline'",
          "img-src 'self' data:",
          "font-src 'self'",
          "connect-src 'self'",
          "worker-src 'self'",
          "form-action 'self'",
          "base-uri 'none'",
          "frame-ancestors 'none'");

  private final Server jetty = new Server();
  private final ServerConnector connector;
  private @Nullable Closeable homeLock;

  private LocalSolr(int port) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
    connector.setHost(HOST);
    connector.setPort(port);
    connector.setIdleTimeout(120_000);
    jetty.addConnector(connector);
  }

  /**
   * Returns once the core answers.
   *
   * @param home keeps the data; what it lacks of solr.xml and graphs/conf is written first
   * @param port 0 for any free one
   * @param searchThreads the size of Solr's search pool; 0 for none, -1 for one a processor
   * @throws CommandException if the port or the folder is taken, or the core does not load
   */
  public static LocalSolr start(Path home, int port, int searchThreads) {
    LocalSolr solr = new LocalSolr(port);
    try {
      solr.run(home.toAbsolutePath().normalize(), searchThreads);
      return solr;
    } catch (IOException | RuntimeException e) {
      solr.close();
      if (e.getCause() instanceof BindException taken) {
        throw new PortTakenException(port, taken);
      }
      throw e instanceof CommandException plain
          ? plain
          : new CommandException(
              "Solr cannot start in " + home + ": " + ExceptionUtils.getRootCauseMessage(e), e);
    }
  }

  /** Such as {@code http://127.0.0.1:8983/solr/graphs}. */
  public String coreUrl() {
    return "http://" + HOST + ":" + connector.getLocalPort() + "/solr/" + SolrHome.CORE;
  }

  @Override
  public synchronized void close() {
    try {
      LifeCycle.stop(jetty);
    } finally {
      connector.close();
      IOUtils.closeQuietly(homeLock);
    }
  }

  private void run(Path home, int searchThreads) throws IOException {
    // The port comes first: a taken one should fail at once, and leave no folder behind.
    connector.open();
    homeLock = SolrHome.claim(home);
    jetty.setHandler(withStockRules(webApp(home, loadCores(home, searchThreads))));
    LifeCycle.start(jetty);
  }

  private static CoreContainer loadCores(Path home, int searchThreads) {
    Properties properties = new Properties();
    properties.setProperty("solr.searchThreads", Integer.toString(searchThreads));
    CoreContainer cores = new CoreContainer(SolrXmlConfig.fromSolrHome(home, properties));
    try {
      cores.load();
      CoreContainer.CoreLoadFailure failure = cores.getCoreInitFailures().get(SolrHome.CORE);
      if (failure != null) {
        throw new IllegalStateException(failure.exception);
      }
      return cores;
    } catch (RuntimeException e) {
      cores.shutdown();
      throw e;
    }
  }

  private static Handler webApp(Path home, CoreContainer cores) {
    ServletContextHandler webApp = new ServletContextHandler(null, "/solr");
    webApp.setAttribute(SolrDispatchFilter.SOLRHOME_ATTRIBUTE, home.toString());
    webApp.addEventListener(
        new CoreContainerProvider() {
          // Solr's own provider loads cores in the background, and only logs their failures.
          @Override
          protected CoreContainer createCoreContainer(Path solrHome, Properties properties) {
            return cores;
          }
        });
    webApp.addFilter(SolrDispatchFilter.class, "/*", EnumSet.of(DispatcherType.REQUEST));
    return webApp;
  }

  private static Handler withStockRules(Handler webApp) {
    RewriteHandler rules = new RewriteHandler();
    rules.addRule(new HeaderPatternRule("/*", "Content-Security-Policy", CONTENT_SECURITY_POLICY));
    rules.addRule(new HeaderPatternRule("/*", "X-Content-Type-Options", "nosniff"));
    rules.addRule(new RewritePatternRule("/api/*", "/solr/____v2"));
    // The Admin UI is no Maven artifact, so its address leads to the search page.
    rules.addRule(new RedirectRegexRule("^/(solr/?)?$", "/solr/" + SolrHome.CORE + "/ged"));
    rules.setHandler(webApp);
    return rules;
  }
}
