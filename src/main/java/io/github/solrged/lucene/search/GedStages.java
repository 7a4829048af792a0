package io.github.solrged.lucene.search;

import io.github.solrged.distance.pipeline.Stage;
import java.util.List;

/** The stages of an edit distance search, as a {@link SearchStats} numbers and names them. */
public final class GedStages {
  public static final List<String> NAMES =
      List.of("size", "ls", "bm", "upperBound", "foriLp", "foriThr");

  static final int LS = 1;
  static final int BM = 2;
  static final int UPPER_BOUND = 3;
  private static final int FORI_LP = 4;
  private static final int FORI_THR = 5;

  private GedStages() {}

  static int of(Stage stage) {
    return switch (stage) {
      case LS -> LS;
      case BM -> BM;
      case UPPER_BOUND -> UPPER_BOUND;
      case FORI_LP -> FORI_LP;
      case FORI_THR -> FORI_THR;
    };
  }
}
