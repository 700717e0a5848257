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
      boolean plain =
          cell.isEmpty()
              || (Character.isDigit(cell.charAt(cell.length() - 1))
                  && NUMBER.matcher(cell).matches());
      line.add(
          plain
              ? cell
              : FORMAT.format("=+-@'\t\r".indexOf(cell.charAt(0)) >= 0 ? "'" + cell : cell));
    }
    return line.toString();
  }
}
