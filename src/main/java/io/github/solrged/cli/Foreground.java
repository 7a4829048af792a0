package io.github.solrged.cli;

import io.github.solrged.cli.server.LocalSolr;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.logging.Level;
import java.util.logging.Logger;

/** What a command needs of its process to run a server in it. */
final class Foreground {
  static final int DEFAULT_PORT = 8983;

  private Foreground() {}

  /** Sends Solr's log to the home's {@code logs} folder, unless JAVA_OPTS says otherwise. */
  static void logInto(Path home) {
    // Jersey and Lucene announce optional features that they lack through the JDK's own logging.
    Logger.getLogger("").setLevel(Level.SEVERE);
    System.getProperties()
        .putIfAbsent("solr.log.dir", home.resolve("logs").toAbsolutePath().toString());
    System.getProperties()
        .putIfAbsent(
            "log4j.configurationFile", String.valueOf(LocalSolr.class.getResource("log4j2.xml")));
  }

  /** Waits for Ctrl-C or a signal, which runs {@code stop}. An interrupt runs it too. */
  static void waitThen(Runnable stop) {
    Thread hook = new Thread(stop, "solr-ged-stop");
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      Runtime.getRuntime().removeShutdownHook(hook);
      stop.run();
      Thread.currentThread().interrupt();
    }
  }
}
