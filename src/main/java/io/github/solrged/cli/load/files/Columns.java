package io.github.solrged.cli.load.files;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds columns, SD tags and JSON keys by name, whatever their case and punctuation. */
public final class Columns {
  static final int NONE = -1;

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern ID = Pattern.compile("(.*_)?(c?id|idnumber|identifier)|molid");
  private static final Pattern NAME = Pattern.compile("(.*_)?name|title");

  private Columns() {}

  /** In lower case, with one underscore between words: "Mol. Weight (g)" is mol_weight_g. */
  public static String normalise(String name) {
    String composed = Normalizer.normalize(name, Normalizer.Form.NFC);
    String words = PUNCTUATION.matcher(composed.toLowerCase(Locale.ROOT)).replaceAll(" ");
    return words.strip().replace(' ', '_');
  }

  /** The column with this name as it is written, or else in any spelling. */
  static int named(List<String> names, String wanted) {
    int exact = names.indexOf(wanted);
    return exact >= 0 ? exact : normalised(names).indexOf(normalise(wanted));
  }

  /** The only column with a name such as chembl_id. */
  static int idLike(List<String> names) {
    return only(matching(names, ID));
  }

  /** The column "name", or else the only one with a name such as drug_name. */
  static int nameLike(List<String> names) {
    int plain = named(names, "name");
    return plain != NONE ? plain : only(matching(names, NAME));
  }

  static List<Integer> matching(List<String> names, Pattern pattern) {
    List<String> normalised = normalised(names);
    return IntStream.range(0, names.size())
        .filter(column -> pattern.matcher(normalised.get(column)).matches())
        .boxed()
        .toList();
  }

  private static int only(List<Integer> columns) {
    return columns.size() == 1 ? columns.get(0) : NONE;
  }

  private static List<String> normalised(List<String> names) {
    return names.stream().map(Columns::normalise).toList();
  }
}
