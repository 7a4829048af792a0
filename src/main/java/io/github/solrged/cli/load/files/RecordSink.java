package io.github.solrged.cli.load.files;

/** Receives what the files hold, in order. Any method may throw to stop the reading. */
public interface RecordSink {
  void accept(GraphRecord record);

  void reject(Problem problem);

  /** Something that the user should know, but that loses no graph. */
  void note(String text);

  /** That many more of the bytes that {@link Inputs#size} counted have been read. */
  default void advance(long bytes) {}
}
