package io.hopsim.input;

import io.hopsim.core.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** What stands between the cells of a row. Where several would do, the first one listed wins. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  SPACES(' ');

  /** The cells of one line that is not blank, without any empty ones at the end. */
  record Line(long number, List<String> cells) {
    boolean isComment() {
      return cells.get(0).startsWith("#");
    }
  }

  private final char character;

  Separator(char character) {
    this.character = character;
  }

  /**
   * Splits the first {@code limit} lines that are not blank.
   *
   * @param name what to call the text in errors
   */
  List<Line> split(String name, String text, int limit) {
    List<Line> lines = new ArrayList<>();
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(character)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(this != SPACES && this != TAB)
            .setTrailingData(true)
            .get();
    long number = 1;
    try (CSVParser parser =
        CSVParser.parse(this == SPACES ? text.replace('\t', ' ') : text, format)) {
      for (Iterator<CSVRecord> records = parser.iterator();
          lines.size() < limit && records.hasNext();
          number = parser.getCurrentLineNumber() + 1) {
        List<String> cells = new ArrayList<>();
        for (String cell : records.next()) {
          if (this != SPACES || !cell.isEmpty()) {
            cells.add(TextFile.trim(cell));
          }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty()) {
          lines.add(new Line(number, cells));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          name + ":" + number + ": a quotation mark is never closed; close or remove it");
    }
    return lines;
  }
}
