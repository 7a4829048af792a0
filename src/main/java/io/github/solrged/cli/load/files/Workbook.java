package io.github.solrged.cli.load.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Shows the sheets of an Excel workbook as tab-separated text, in which line N is row N. */
final class Workbook implements Closeable {
  /** The extension by which {@link FileKind} knows a sheet. */
  static final String SHEET = "sheet";

  /** Excel shows no more, so that 0.1 + 0.2 is 0.3. */
  private static final MathContext DIGITS = new MathContext(15);

  private static final int LAST_ROW = 1 << 20;
  private static final Pattern BREAKS = Pattern.compile("[\\t\\r\\n]++");
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|\\\\.");
  private static final Pattern DATE_PART = Pattern.compile("(?i)[dy]");
  private static final String MAIN_PART = "xl/workbook.xml";
  private static final Pattern FROM_1904 = Pattern.compile("\\sdate1904\\s*=\\s*[\"']1[\"']");
  private static final int DAYS_FROM_1900_TO_1904 = 1462;

  private final InputFile file;
  private final ReadableWorkbook book;
  private final int missingDays;

  /** The zip is open on a copy of the file. */
  Workbook(InputFile file, ZipFile zip) throws IOException {
    this.file = file;
    missingDays = missingDays(zip);
    try {
      book =
          new ReadableWorkbook(
              new File(zip.getName()),
              new ReadingOptions(/* withCellFormat= */ true, /* cellInErrorIfParseError= */ true));
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  static boolean isOne(ZipFile zip) {
    return zip.getEntry(MAIN_PART) != null;
  }

  /**
   * Workbooks from old Macs count days from 1904. The library knows that by date1904="true", but
   * not by the date1904="1" that Excel writes, and then counts from 1900.
   */
  private static int missingDays(ZipFile zip) throws IOException {
    try (InputStream in = zip.getInputStream(zip.getEntry(MAIN_PART))) {
      String start = new String(in.readNBytes(1 << 16), UTF_8);
      return FROM_1904.matcher(start).find() ? DAYS_FROM_1900_TO_1904 : 0;
    }
  }

  /** The sheets that are not hidden. The first goes by the name of the workbook. */
  List<InputFile> sheets() {
    List<Sheet> shown =
        book.getSheets().filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE).toList();
    List<InputFile> sheets = new ArrayList<>();
    for (Sheet sheet : shown) {
      String path = shown.size() == 1 ? file.path() : file.path() + "/" + sheet.getName();
      String stem = sheets.isEmpty() ? file.stem() : file.stem() + "_" + sheet.getName();
      sheets.add(new InputFile(path, stem + "." + SHEET, 0, () -> new Lines(sheet)));
    }
    return sheets;
  }

  @Override
  public void close() throws IOException {
    book.close();
  }

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    String text =
        cell.getValue() instanceof BigDecimal value ? number(cell, value) : cell.getText();
    text = BREAKS.matcher(text).replaceAll(" ");
    return text.contains("\"") ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  /** A date is a number with a date's format, and 00123 one with the format 00000. */
  private String number(Cell cell, BigDecimal stored) {
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    BigDecimal value = stored.round(DIGITS).stripTrailingZeros();
    String digits = Math.abs(value.scale()) > 40 ? value.toString() : value.toPlainString();
    if (DATE_PART.matcher(LITERALS.matcher(format).replaceAll("")).find()) {
      try {
        LocalDateTime date = cell.asDate().plusDays(missingDays);
        return date.toLocalTime().equals(LocalTime.MIDNIGHT)
            ? date.toLocalDate().toString()
            : date.toString();
      } catch (DateTimeException | ArithmeticException pastTheCalendar) {
        return digits;
      }
    }
    boolean padded = format.matches("0+") && digits.matches("\\d+");
    return padded ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits : digits;
  }

  /** The library reports a fault in the file by whichever unchecked exception it runs into. */
  private static IOException damaged(RuntimeException cause) {
    return new IOException("the workbook is damaged", cause);
  }

  private final class Lines extends InputStream {
    private final Stream<Row> stream;
    private final Iterator<Row> rows;
    private int lastRow;

    // The byte-order mark settles the encoding, whatever --encoding says of other files.
    private InputStream line = new ByteArrayInputStream("\uFEFF".getBytes(UTF_8));

    Lines(Sheet sheet) throws IOException {
      try {
        stream = sheet.openStream();
        rows = stream.iterator();
      } catch (RuntimeException e) {
        throw damaged(e);
      }
    }

    @Override
    public int read() throws IOException {
      return hasMore() ? line.read() : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      return hasMore() ? line.read(into, offset, length) : -1;
    }

    @Override
    public void close() {
      stream.close();
    }

    private boolean hasMore() throws IOException {
      try {
        if (line.available() == 0 && rows.hasNext()) {
          Row row = rows.next();
          int number = Math.min(row.getRowNum(), LAST_ROW);
          StringJoiner cells =
              new StringJoiner("\t", "\n".repeat(Math.max(0, number - lastRow - 1)), "\n");
          row.forEach(cell -> cells.add(text(cell)));
          lastRow = Math.max(number, lastRow + 1);
          line = new ByteArrayInputStream(cells.toString().getBytes(UTF_8));
        }
      } catch (RuntimeException e) {
        throw damaged(e);
      }
      return line.available() > 0;
    }
  }
}
