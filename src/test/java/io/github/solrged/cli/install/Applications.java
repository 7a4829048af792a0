package io.github.solrged.cli.install;

import io.github.solrged.cli.server.LocalSolr;
import io.github.solrged.release.ReleasedHome;
import io.github.solrged.testing.SolrHttp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.io.file.PathUtils;
import org.junit.rules.TemporaryFolder;

/** One Solr, in which each test makes cores of its own. */
final class Applications extends TemporaryFolder {
  static final Path TEXT = Path.of("src/test/resources/text-application");

  private LocalSolr solr;

  @Override
  protected void before() throws Throwable {
    super.before();
    solr = LocalSolr.start(getRoot().toPath(), 0, 0);
  }

  @Override
  protected void after() {
    solr.close();
    super.after();
  }

  /** The core that has the project's configset. */
  SolrHttp graphs() {
    return new SolrHttp(solr.coreUrl());
  }

  /** A core of an ordinary application, with the same edit made to both its files. */
  SolrHttp text(String name, UnaryOperator<String> edit) throws IOException {
    SolrHttp core = graphs().sibling(name);
    Files.createDirectories(conf(core));
    for (String file : List.of("schema.xml", "solrconfig.xml")) {
      Files.writeString(conf(core).resolve(file), edit.apply(Files.readString(TEXT.resolve(file))));
    }
    return create(core);
  }

  /** A core with the index and the configuration of release 1.0.0. */
  SolrHttp released(String name, UnaryOperator<String> editConfig) throws IOException {
    SolrHttp core = graphs().sibling(name);
    Path home = ReleasedHome.copyTo(newFolder().toPath());
    PathUtils.copyDirectory(home.resolve("graphs"), conf(core).getParent());
    Path config = conf(core).resolve("solrconfig.xml");
    Files.writeString(config, editConfig.apply(Files.readString(config)));
    return create(core);
  }

  Path conf(SolrHttp core) {
    return getRoot().toPath().resolve(core.name()).resolve("conf");
  }

  private static SolrHttp create(SolrHttp core) {
    core.sibling("admin").request("/cores", List.of("action=CREATE", "name=" + core.name()));
    return core;
  }
}
