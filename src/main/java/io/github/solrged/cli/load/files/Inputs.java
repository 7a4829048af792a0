package io.github.solrged.cli.load.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Goes through files, folders and archives in the order of their names. */
public final class Inputs {
  private static final Pattern HIDDEN = Pattern.compile("(^|/)(\\.[^./]|__MACOSX|~\\$)");
  private static final byte[] ZIP_MAGIC = {'P', 'K', 3, 4};

  private interface Visitor {
    /** The files of one folder or archive, by path; or one that the user named. */
    void visit(Map<String, Source> files, boolean named);

    void fail(Problem problem);
  }

  private final Visitor visitor;
  private final Set<Path> openFolders = new HashSet<>();

  private Inputs(Visitor visitor) {
    this.visitor = visitor;
  }

  /** Hands every record of the paths to the sink. A file that fails does not stop the others. */
  public static void read(List<Path> paths, FileOptions options, RecordSink sink) {
    Folder reader = new Folder(options, sink);
    new Inputs(
            new Visitor() {
              @Override
              public void visit(Map<String, Source> files, boolean named) {
                reader.read(files, named);
              }

              @Override
              public void fail(Problem problem) {
                sink.reject(problem);
              }
            })
        .walk(paths);
    reader.noteSkipped();
  }

  /** How many bytes {@link #read} will report. */
  public static long size(List<Path> paths) {
    long[] total = {0};
    new Inputs(
            new Visitor() {
              @Override
              public void visit(Map<String, Source> files, boolean named) {
                total[0] += files.values().stream().mapToLong(Source::size).sum();
              }

              @Override
              public void fail(Problem problem) {}
            })
        .walk(paths);
    return total[0];
  }

  /** Whether the text ends as the name of a graph file does, and as no graph can. */
  public static boolean looksLikeFileName(String text) {
    Source source = new Source(text, 0, InputStream::nullInputStream);
    boolean known = FileKind.ofExtension(source.extension()) != null;
    return text.lines().count() == 1
        && (known || text.matches("(?i).*\\.(txt|xml|zip|gz)") || text.matches("(\\.{0,2}|~)/.*"));
  }

  static Problem problem(Place place, IOException failure) {
    if (failure instanceof UnreadableFileException unreadable) {
      return unreadable.problem;
    }
    String cause = "cannot be read: " + failure.getMessage();
    if (failure instanceof NoSuchFileException) {
      cause = "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      cause = "no permission to read it";
    } else if (failure instanceof EOFException || failure instanceof ZipException) {
      cause = "the archive is damaged or cut short";
    } else if (failure instanceof CharacterCodingException) {
      cause = "the text is not in the encoding that it was read in; name it with --encoding";
    }
    return new Problem(place, cause);
  }

  private void walk(List<Path> paths) {
    Set<String> dataSetsRead = new HashSet<>();
    for (Path path : paths) {
      String dataSet = TuDataset.prefixOf(path.toString());
      try {
        if (Files.isDirectory(path)) {
          walkFolder(path);
        } else if (isZip(path)) {
          walkZip(path);
        } else if (dataSet == null
            || !TuDataset.exists(dataSet, part -> Files.exists(Path.of(part)))) {
          visitor.visit(Map.of(path.toString(), source(path)), true);
        } else if (dataSetsRead.add(dataSet)) {
          visitDataSet(dataSet);
        }
      } catch (IOException e) {
        visitor.fail(problem(new Place(path.toString(), 0), e));
      }
    }
  }

  /** One part of a TUDataset stands for them all, as when a shell expands MUTAG/*. */
  private void visitDataSet(String prefix) throws IOException {
    Map<String, Source> files = new TreeMap<>();
    for (String path : TuDataset.parts(prefix)) {
      if (Files.exists(Path.of(path))) {
        files.put(path, source(Path.of(path)));
      }
    }
    visitor.visit(files, true);
  }

  private void walkFolder(Path folder) throws IOException {
    Path real = folder.toRealPath();
    if (!openFolders.add(real)) {
      return; // a link to a folder that contains it
    }
    Map<String, Source> files = new TreeMap<>();
    List<Path> containers = new ArrayList<>();
    try (Stream<Path> children = Files.list(folder)) {
      for (Path child : children.sorted().toList()) {
        String name = String.valueOf(child.getFileName());
        if (HIDDEN.matcher(name).find()) {
          continue;
        }
        if (Files.isRegularFile(child) && !name.matches("(?i).*\\.zip")) {
          files.put(child.toString(), source(child));
        } else if (Files.isDirectory(child) || Files.isRegularFile(child) || !Files.exists(child)) {
          containers.add(child);
        }
      }
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
    visitor.visit(files, false);
    walk(containers);
    openFolders.remove(real);
  }

  private void walkZip(Path path) throws IOException {
    try (ZipFile zip = openZip(path)) {
      if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
        throw new UnreadableFileException(
            new Place(path.toString(), 0), "it is a spreadsheet or document; save it as CSV");
      }
      Map<String, Source> files = new TreeMap<>();
      for (ZipEntry entry : zip.stream().toList()) {
        if (!entry.isDirectory() && !HIDDEN.matcher(entry.getName()).find()) {
          String name = path + "/" + entry.getName();
          files.put(name, new Source(name, entry.getSize(), () -> open(zip, entry)));
        }
      }
      visitor.visit(files, false);
    }
  }

  /** Windows writes names in a code page, and does not say which. */
  private static ZipFile openZip(Path path) throws IOException {
    try {
      return new ZipFile(path.toFile());
    } catch (ZipException notUtf8) {
      return new ZipFile(path.toFile(), ISO_8859_1);
    }
  }

  /** ZipFile itself never compares an entry with its checksum. */
  private static InputStream open(ZipFile zip, ZipEntry entry) throws IOException {
    return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
          throw new ZipException("wrong checksum");
        }
        return count;
      }
    };
  }

  private static boolean isZip(Path path) throws IOException {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      return Arrays.equals(in.readNBytes(ZIP_MAGIC.length), ZIP_MAGIC);
    }
  }

  private static Source source(Path path) throws IOException {
    return new Source(path.toString(), Files.size(path), () -> Files.newInputStream(path));
  }
}
