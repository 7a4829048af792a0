package io.github.solrged.cli.load.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads files that lie together, and passes over those among them that hold no graphs. */
final class Folder {
  private static final int SKIPPED_LISTED = 5;

  private final FileOptions options;
  private final RecordSink sink;
  private final List<String> firstSkipped = new ArrayList<>();
  private long skipped;

  Folder(FileOptions options, RecordSink sink) {
    this.options = options;
    this.sink = sink;
  }

  /** A file that the user named, or that has a graph file's extension, is never passed over. */
  void read(Map<String, Source> files, boolean named) {
    for (Source source : files.values()) {
      String dataSet = TuDataset.prefixOf(source.path());
      if (dataSet == null || !TuDataset.exists(dataSet, files::containsKey)) {
        readFile(source, named);
      } else {
        if (TuDataset.isEdgeFile(source)) {
          TuDataset.read(dataSet, files, options, sink);
        }
        sink.advance(source.size());
      }
    }
  }

  void noteSkipped() {
    if (skipped > 0) {
      String more = skipped > SKIPPED_LISTED ? " and " + (skipped - SKIPPED_LISTED) + " more" : "";
      sink.note("skipped, as not graph files: " + String.join(", ", firstSkipped) + more);
    }
  }

  private void readFile(Source source, boolean named) {
    Records records = new Records(source.stem(), options, sink);
    try (TextFile file = TextFile.open(source, options, sink)) {
      FileKind kind = FileKind.of(file, options, named);
      if (kind != null) {
        split(kind, file, records);
      } else if (named || FileKind.ofExtension(source.extension()) != null) {
        records.reject(source.line(0), FileKind.whyUnknown(file));
      } else if (skipped++ < SKIPPED_LISTED) {
        firstSkipped.add(source.path());
      }
    } catch (IOException e) {
      records.reject(Inputs.problem(source.line(0), e));
    }
    records.finish();
  }

  private void split(FileKind kind, TextFile file, Records records) throws IOException {
    file.requireKnownEncoding();
    switch (kind) {
      case TABLE, SMILES_LIST -> SmilesTable.split(file, kind, options, records);
      case SDF, MOLFILE -> SdFile.split(file, kind, records);
      case JSON, JSON_LINES -> JsonFile.split(file, kind, options, records);
      case TVE -> TveFile.split(file, records);
      case XML -> records.addWholeFile(file);
    }
    if (records.isEmpty()) {
      records.reject(file.source.line(0), "the file holds no graph");
    }
  }
}
