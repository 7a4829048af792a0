package io.github.solrged.cli.load.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;

/**
 * Reads the files of one folder or archive, and of the archives among them. It skips files that
 * hold no graphs.
 */
final class FolderReader {
  static final String NO_GRAPH = "the file holds no graph";

  private static final int SKIPPED_LISTED = 5;
  private static final int MAX_NESTED = 8;

  /** Other files are zips too, such as jars and NumPy's arrays. */
  private static final Set<String> ZIP_EXTENSIONS = Set.of("zip", "xlsx", "xlsm");

  private final FileOptions options;
  private final RecordSink sink;
  private final List<String> firstSkipped = new ArrayList<>();
  private long skipped;
  private int nested;

  FolderReader(FileOptions options, RecordSink sink) {
    this.options = options;
    this.sink = sink;
  }

  /** A file that the user named, or that has a graph file's extension, is never passed over. */
  void read(Map<String, InputFile> files, boolean named) {
    for (InputFile source : files.values()) {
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

  private void readFile(InputFile source, boolean named) {
    nested++;
    try (InputStream raw = source.open(sink);
        InputStream in = Archives.decompressed(raw)) {
      if (nested > MAX_NESTED) {
        throw new UnreadableFileException(
            source.line(0), "it lies within " + MAX_NESTED + " archives; unpack some first");
      } else if (Archives.isTar(in)) {
        readTar(source, in);
      } else if (Archives.isZip(in) && (named || ZIP_EXTENSIONS.contains(source.extension()))) {
        readZip(source, in, named);
      } else {
        readText(source, in, named);
      }
    } catch (IOException e) {
      sink.reject(Inputs.problem(source.line(0), e));
    } finally {
      nested--;
    }
  }

  /** A tar can be read only from start to end, so the parts of a TUDataset are put aside. */
  private void readTar(InputFile source, InputStream in) throws IOException {
    try (TarArchiveInputStream tar = new TarArchiveInputStream(in, "UTF-8");
        TempFiles tempFiles = new TempFiles()) {
      Map<String, InputFile> parts = new TreeMap<>();
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        String path = source.path() + "/" + entry.getName().replaceFirst("^\\./", "");
        if (entry.isDirectory() || Archives.isHidden(entry.getName())) {
          continue;
        }
        if (entry.isSymbolicLink() || entry.isLink()) {
          skip(path);
        } else if (TuDataset.prefixOf(path) == null) {
          readFile(new InputFile(path, 0, () -> CloseShieldInputStream.wrap(tar)), false);
        } else {
          Path copy = tempFiles.copy(tar);
          parts.put(path, new InputFile(path, 0, () -> Files.newInputStream(copy)));
        }
      }
      // The checksum of a compressed tar comes after its last entry.
      in.transferTo(OutputStream.nullOutputStream());
      read(parts, false);
    }
  }

  private void readZip(InputFile source, InputStream in, boolean named) throws IOException {
    try (TempFiles tempFiles = new TempFiles()) {
      Path copy = tempFiles.copy(in);
      try (ZipFile zip = Archives.openZip(copy)) {
        if (Workbook.isOne(zip)) {
          readWorkbook(source, zip, named);
        } else if (Archives.isDocument(zip)) {
          throw new UnreadableFileException(
              source.line(0), "it is a document, or a spreadsheet but no .xlsx; save it as CSV");
        } else {
          read(Archives.entries(zip, source.path(), false), false);
        }
      }
    }
  }

  /**
   * If the user named the workbook and no sheet holds graphs, the first is read again for its
   * error.
   */
  private void readWorkbook(InputFile source, ZipFile zip, boolean named) throws IOException {
    try (Workbook book = new Workbook(source, zip)) {
      List<InputFile> sheets = book.sheets();
      long before = skipped;
      sheets.forEach(sheet -> readFile(sheet, named && sheets.size() == 1));
      if (named && sheets.size() > 1 && skipped - before == sheets.size()) {
        readFile(sheets.get(0), true);
      }
    }
  }

  private void readText(InputFile source, InputStream in, boolean named) {
    RecordAssembler records = new RecordAssembler(source.stem(), options, sink);
    try (TextFile file = new TextFile(source, in, options, sink)) {
      FileKind kind = FileKind.of(file, options, named);
      if (kind != null) {
        readRecords(kind, file, records);
      } else if (named || FileKind.ofExtension(source.extension()) != null) {
        records.reject(source.line(0), FileKind.whyUnknown(file));
      } else if (!(file.isBlank() && source.extension().equals(Workbook.SHEET))) {
        skip(source.path());
      }
    } catch (IOException e) {
      records.reject(Inputs.problem(source.line(0), e));
    }
    records.finish();
  }

  private void skip(String path) {
    if (skipped++ < SKIPPED_LISTED) {
      firstSkipped.add(path);
    }
  }

  private void readRecords(FileKind kind, TextFile file, RecordAssembler records)
      throws IOException {
    file.requireKnownEncoding();
    if (file.isBlank()) {
      throw new UnreadableFileException(file.source.line(0), NO_GRAPH);
    }
    switch (kind) {
      case TABLE, SMILES_LIST -> SmilesTable.readRecords(file, kind, options, records);
      case SDF, MOLFILE -> SdFile.readRecords(file, kind, records);
      case JSON, JSON_LINES -> JsonFile.readRecords(file, kind, options, records);
      case TVE -> TveFile.readRecords(file, records);
      case XML -> records.addWholeFile(file);
      case GEXF, GML, DOT -> NetworkFile.readWhole(file, kind, options, records);
      case GRAPH6 -> NetworkFile.splitGraph6(file, options, records);
      case EDGE_LIST -> EdgeListFile.readRecords(file, options, records);
    }
    if (records.isEmpty()) {
      records.reject(file.source.line(0), NO_GRAPH);
    }
  }
}
