package io.hopsim.export.internal;

import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** The CSV that hopsim writes. */
public final class Csv {
  public static final CSVFormat FORMAT = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private static final Pattern NUMBER = Pattern.compile("[+-]?[\\d.]+([eE][+-]?\\d+)?");

  private Csv() {}

  /** Returns one line of CSV. An apostrophe keeps a spreadsheet from running text as a formula. */
  public static String line(List<String> cells) {
    StringJoiner line = new StringJoiner(",", "", "\n");
    for (String cell : cells) {
      boolean plain = cell.isEmpty() || isNumber(cell) || isWord(cell);
      line.add(
          plain
              ? cell
              : FORMAT.format("=+-@'\t\r".indexOf(cell.charAt(0)) >= 0 ? "'" + cell : cell));
    }
    return line.toString();
  }

  /** Each row begins with its variant, which is mostly one word. */
  private static boolean isWord(String cell) {
    int at = 0;
    while (at < cell.length() && cell.charAt(at) >= 'a' && cell.charAt(at) <= 'z') {
      at++;
    }
    return at == cell.length();
  }

  /** Nearly every cell is a plain decimal, which a loop tells faster than a pattern. */
  private static boolean isNumber(String cell) {
    int at = cell.charAt(0) == '-' ? 1 : 0;
    while (at < cell.length()
        && (cell.charAt(at) == '.' || (cell.charAt(at) >= '0' && cell.charAt(at) <= '9'))) {
      at++;
    }
    return Character.isDigit(cell.charAt(cell.length() - 1))
        && (at == cell.length() || NUMBER.matcher(cell).matches());
  }
}
