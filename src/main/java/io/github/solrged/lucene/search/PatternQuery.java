package io.github.solrged.lucene.search;

import io.github.solrged.subgraph.search.Verdict;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * Matches the documents in which a pattern is found, with a constant score. A kind of pattern
 * brings a screen and a matcher; {@link PatternSearch} brings the threads, the limits and the
 * counts.
 */
public abstract class PatternQuery extends GraphQuery {
  /** The screen, a bounded first try, and the full search. */
  public static final List<String> STAGES = List.of("features", "firstTry", "lad");

  /** Matches the pattern on one thread. Documents are numbered as in the whole reader. */
  public interface Matcher {
    /** Decides an easy document that passed the screen, and leaves a hard one undecided. */
    Verdict tryQuickly(int doc) throws IOException;

    /** Decides a document that passed the screen. The checkpoint may throw out of it. */
    boolean matches(int doc) throws IOException;

    /** Up to {@code limit} embeddings in any document, or null if it has nothing to match. */
    @Nullable Embeddings embeddings(int doc, int limit) throws IOException;
  }

  protected PatternQuery() {}

  /** A query that every hit matches, and that the index can answer by itself. */
  protected abstract Query screen(IndexReader reader) throws IOException;

  /** A new matcher, which calls the checkpoint about every millisecond. */
  protected abstract Matcher matcher(IndexReader reader, Runnable checkpoint);

  /** Completes "the field has a graph that", for explanations. */
  protected abstract String relation();

  @Override
  protected List<String> stages() {
    return STAGES;
  }

  @Override
  protected final Search newSearch(SearchContext context) throws IOException {
    return PatternSearch.of(context, this, screen(context.searcher.getIndexReader()));
  }
}
