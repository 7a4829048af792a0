package io.github.solrged.solr.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.util.ContentStreamBase;

/** The page's files, from the class path. */
final class PageFiles {
  /** No slash and a single dot, so that nothing else on the class path can be named. */
  private static final Pattern FILE_NAME = Pattern.compile("[a-z-]+\\.([a-z]+)");

  private static final Map<String, String> CONTENT_TYPES =
      Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private PageFiles() {}

  /** The HTML, which looks for the other files in this folder. */
  static ContentStreamBase page(String folder) throws IOException {
    String html = new String(read("index.html"), UTF_8).replace("@FOLDER@", folder);
    return content(html.getBytes(UTF_8), "text/html");
  }

  /** A script, style sheet or image; any other name is a 404. */
  static ContentStreamBase named(String name) throws IOException {
    Matcher parts = FILE_NAME.matcher(name);
    String type = parts.matches() ? CONTENT_TYPES.get(parts.group(1)) : null;
    if (type == null) {
      throw notFound(name);
    }
    return content(read(name.equals("cytoscape.js") ? cytoscapeInWebjar() : name), type);
  }

  private static String cytoscapeInWebjar() throws IOException {
    Properties webjar = new Properties();
    webjar.load(
        new ByteArrayInputStream(read("/META-INF/maven/org.webjars.npm/cytoscape/pom.properties")));
    return "/META-INF/resources/webjars/cytoscape/%s/dist/cytoscape.esm.min.mjs"
        .formatted(webjar.getProperty("version"));
  }

  private static byte[] read(String resource) throws IOException {
    try (InputStream in = PageFiles.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw notFound(resource);
      }
      return in.readAllBytes();
    }
  }

  private static ContentStreamBase content(byte[] bytes, String type) {
    return new ContentStreamBase.ByteArrayStream(bytes, "page", type + ";charset=utf-8");
  }

  private static SolrException notFound(String name) {
    return new SolrException(ErrorCode.NOT_FOUND, "the page has no file '" + name + "'");
  }
}
