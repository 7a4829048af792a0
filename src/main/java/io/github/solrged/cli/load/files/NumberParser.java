package io.github.solrged.cli.load.files;

import io.github.solrged.cli.load.files.GraphRecord.Property;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses the numbers of one file. Whether 1.204 is a little over one or over a thousand is decided
 * from the unambiguous values in the first records: those of the same column or, failing that in a
 * table with semicolons, those of all columns.
 */
final class NumberParser {
  /** What a file's layout says of its decimal mark. */
  enum DecimalStyle {
    /** Semicolons separate the cells, which suggests a decimal comma. */
    COMMA,
    /** Tabs separate the cells, as they do in every locale. */
    EITHER,
    /** A decimal point is likely, and a comma in a value may separate the items of a list. */
    POINT,
    /** The format has a type for numbers, as JSON and xlsx do, and those always have a point. */
    TYPED
  }

  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,2})?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("[-+]?\\d{1,40},\\d{1,40}([eE][-+]?\\d{1,2})?");
  private static final Pattern GROUPED =
      Pattern.compile("-?\\d{1,3}([,.' \u00A0\u202F])\\d{3}(\\1\\d{3}){0,9}(?!\\1)([.,])\\d{1,40}");
  private static final Pattern THOUSANDS =
      Pattern.compile("-?[1-9]\\d{0,2}([,.])\\d{3}(\\1\\d{3}){0,9}");

  /** A plain space is not among these separators, since "1 200" may be a list of two numbers. */
  private static final Pattern GROUPED_WHOLE =
      Pattern.compile("-?[1-9]\\d{0,2}(['\u00A0\u202F])\\d{3}(\\1\\d{3}){0,9}");

  private final DecimalStyle decimalStyle;
  private final Set<String> withComma = new HashSet<>();
  private final Set<String> withPoint = new HashSet<>();

  NumberParser(DecimalStyle decimalStyle, List<RawRecord> sample) {
    this.decimalStyle = decimalStyle;
    for (RawRecord record : sample) {
      for (Property property : record.properties()) {
        String mark = plainMark(property.value());
        if (mark != null) {
          (mark.equals(",") ? withComma : withPoint).add(property.name());
        }
      }
    }
  }

  /** Whether the text is a number under some decimal mark. */
  static boolean couldBeOne(String value) {
    return PLAIN.matcher(value).matches()
        || THOUSANDS.matcher(value).matches()
        || GROUPED_WHOLE.matcher(value).matches()
        || plainMark(value) != null;
  }

  /** The value as Solr reads numbers; null if it is none, or could be either of two. */
  @Nullable String read(String column, String value) {
    if (value.indexOf(',') < 0 && value.indexOf('.') < 0) {
      Matcher whole = GROUPED_WHOLE.matcher(value);
      if (whole.matches()) {
        return value.replace(whole.group(1), "");
      }
      return PLAIN.matcher(value).matches() ? value : null;
    }
    Matcher grouped = GROUPED.matcher(value);
    if (grouped.matches()) {
      return value.replace(grouped.group(1), "").replace(',', '.');
    }
    String mark = markOf(column);
    Matcher thousands = THOUSANDS.matcher(value);
    boolean couldGroup = thousands.matches();
    if (couldGroup && groups(thousands.group(1), mark)) {
      return value.replace(thousands.group(1), "");
    }
    if (WITH_COMMA.matcher(value).matches()) {
      boolean isDecimal =
          decimalStyle == DecimalStyle.COMMA
              || (!couldGroup && (decimalStyle != DecimalStyle.POINT || mark.equals(",")));
      return isDecimal ? value.replace(',', '.') : null;
    }
    return PLAIN.matcher(value).matches() ? value : null;
  }

  private boolean groups(String separator, String mark) {
    return separator.equals(",")
        ? mark.equals(".")
        : mark.equals(",") && decimalStyle != DecimalStyle.TYPED;
  }

  /** Empty if there is no sign of a mark, or there are signs of both. */
  private String markOf(String column) {
    boolean comma = withComma.contains(column);
    boolean point = withPoint.contains(column);
    if (!comma && !point && decimalStyle == DecimalStyle.COMMA) {
      comma = !withComma.isEmpty();
      point = !withPoint.isEmpty();
    }
    return comma == point ? "" : comma ? "," : ".";
  }

  /** The decimal mark of a number that can be read in only one way; else null. */
  private static @Nullable String plainMark(String value) {
    Matcher grouped = GROUPED.matcher(value);
    if (grouped.matches()) {
      return grouped.group(3);
    }
    if (THOUSANDS.matcher(value).matches()) {
      return null;
    }
    if (WITH_COMMA.matcher(value).matches()) {
      return ",";
    }
    return value.matches("[^.]*\\.\\d.*") && PLAIN.matcher(value).matches() ? "." : null;
  }
}
