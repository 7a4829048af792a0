package io.github.solrged.solr.results;

import io.github.solrged.solr.query.GraphRequest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.response.ResultContext;
import org.apache.solr.search.DocIterator;
import org.apache.solr.search.DocList;
import org.jspecify.annotations.Nullable;

/**
 * Works out the distances, paths and embeddings of the returned documents before the response is
 * written. Until then the work can use all threads, a cut can be flagged, and a refusal is a 400.
 */
public final class ReturnedDocuments {
  private static final List<String> SECTIONS = List.of("response", "grouped", "expanded");

  private ReturnedDocuments() {}

  /** Returns false if a limit cut the work short; the response has been flagged by then. */
  public static boolean prepare(GraphRequest request, ResponseBuilder response) throws IOException {
    List<GraphRequest.PageWork> works = request.startReporting();
    if (works.isEmpty()) {
      return true;
    }
    IntStream.Builder found = IntStream.builder();
    SECTIONS.forEach(section -> collect(response.rsp.getValues().get(section), found));
    int[] docs = found.build().distinct().toArray();
    try {
      for (GraphRequest.PageWork work : works) {
        work.run(response.req.getSearcher(), docs);
      }
      return true;
    } catch (ExitingReaderException cut) {
      return false;
    }
  }

  private static void collect(@Nullable Object part, IntStream.Builder docs) {
    if (part instanceof ResultContext result) {
      collect(result.getDocList(), docs);
    } else if (part instanceof DocList list) {
      for (DocIterator each = list.iterator(); each.hasNext(); ) {
        docs.add(each.nextDoc());
      }
    } else if (part instanceof NamedList<?> named) {
      named.forEach((name, value) -> collect(value, docs));
    } else if (part instanceof Map<?, ?> map) {
      map.values().forEach(value -> collect(value, docs));
    } else if (part instanceof List<?> list) {
      list.forEach(value -> collect(value, docs));
    }
  }
}
