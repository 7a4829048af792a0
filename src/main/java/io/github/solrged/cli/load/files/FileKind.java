package io.github.solrged.cli.load.files;

import io.github.solrged.format.Format;
import io.github.solrged.format.molecule.Molecules;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a file is cut into records. */
enum FileKind {
  TABLE,
  SMILES_LIST,
  SDF,
  MOLFILE,
  JSON,
  JSON_LINES,
  TVE,
  XML;

  private static final Pattern XML_ROOT = Pattern.compile("<(\\w+:)?(gxl|graphml)[\\s>/]");
  private static final Pattern JSON_START = Pattern.compile("\\s*+(\\[\\s*+)?\\{\\s*+[\"}]");
  private static final Pattern TVE_LINE = Pattern.compile("t(\\s+[#\\d].*)?|v\\s+\\d.*");

  static @Nullable FileKind ofExtension(String extension) {
    return switch (extension) {
      case "csv", "tsv", "tab" -> TABLE;
      case "smi", "smiles", "ism", "can", "cxsmiles" -> SMILES_LIST;
      case "sdf", "sd" -> SDF;
      case "mol", "mdl" -> MOLFILE;
      case "json" -> JSON;
      case "jsonl", "ndjson" -> JSON_LINES;
      case "tve", "lg", "gspan" -> TVE;
      case "gxl", "graphml" -> XML;
      default -> null;
    };
  }

  /** By --format, else by extension, else by content; null if the file holds no graphs. */
  static @Nullable FileKind of(TextFile file, FileOptions options, boolean named) {
    FileKind byName = ofExtension(file.source.extension());
    if (file.isBinary()) {
      return null;
    }
    FileKind byContent = byName == null ? ofContent(file, options, named) : null;
    FileKind found = byName == null ? byContent : byName;
    Format format = options.format();
    if (format == null || (found == null && !named)) {
      return found;
    }
    return switch (format) {
      case SMILES -> found == TABLE ? TABLE : SMILES_LIST;
      case MOLFILE -> found == MOLFILE ? MOLFILE : SDF;
      case JSON -> found == JSON_LINES ? JSON_LINES : JSON;
      case TVE -> TVE;
      case GXL, GRAPHML -> XML;
    };
  }

  static String whyUnknown(TextFile file) {
    if (file.isBinary()) {
      return "it is not text; unpack an archive other than zip, tar, gz, bz2 or xz, and save a"
          + " spreadsheet as .xlsx or CSV";
    }
    return file.head().isBlank()
        ? "the file holds no graph"
        : "its format is not one that load knows; if it is, name it with --format";
  }

  private static @Nullable FileKind ofContent(TextFile file, FileOptions options, boolean named) {
    if (file.source.extension().equals(Workbook.SHEET)) {
      return named || TableLayout.hasSmilesHeader(file, options) ? TABLE : null;
    }
    String head = file.head();
    if (Molecules.hasCountsLine(head)) {
      return SDF;
    }
    if (head.stripLeading().startsWith("<")) {
      return XML_ROOT.matcher(head).find() ? XML : null;
    }
    if (JSON_START.matcher(head).lookingAt()) {
      return JSON;
    }
    String first =
        head.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith("%"))
            .findFirst()
            .orElse("");
    if (TVE_LINE.matcher(first).matches()) {
      return TVE;
    }
    if (TableLayout.hasSmilesHeader(file, options)) {
      return TABLE;
    }
    if (TableLayout.isSmilesList(file)) {
      return SMILES_LIST;
    }
    return named && TableLayout.hasSmilesColumn(file) ? TABLE : null;
  }
}
