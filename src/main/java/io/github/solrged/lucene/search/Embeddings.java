package io.github.solrged.lucene.search;

import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * Where a pattern lies in one document.
 *
 * @param queryIds the ids of the pattern's vertices
 * @param docIds the ids of the document's vertices
 * @param mappings each holds, for each of the pattern's vertices, the document's vertex or -1
 */
public record Embeddings(List<String> queryIds, List<String> docIds, List<int[]> mappings) {
  /**
   * The mappings, from the pattern's ids to the document's. A map takes twenty times the room of an
   * array, so each is made only when it is read.
   */
  public List<Map<String, String>> byIds() {
    return new AbstractList<>() {
      @Override
      public Map<String, String> get(int number) {
        return byIds(number);
      }

      @Override
      public int size() {
        return mappings.size();
      }
    };
  }

  private Map<String, String> byIds(int number) {
    int[] mapping = mappings.get(number);
    Map<String, String> ids = new LinkedHashMap<>();
    for (int vertex = 0; vertex < mapping.length; vertex++) {
      if (mapping[vertex] >= 0) {
        ids.put(queryIds.get(vertex), docIds.get(mapping[vertex]));
      }
    }
    return ids;
  }

  /** About how much of the heap it takes. */
  public long bytes() {
    long bytes =
        RamUsageEstimator.sizeOfCollection(queryIds) + RamUsageEstimator.sizeOfCollection(docIds);
    return bytes + mappings.stream().mapToLong(RamUsageEstimator::sizeOf).sum();
  }
}
