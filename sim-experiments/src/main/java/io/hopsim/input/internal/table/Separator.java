package io.hopsim.input.internal.table;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.InputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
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
    String first() {
      return cells.get(0);
    }

    boolean isComment() {
      return first().startsWith("#");
    }

    int width() {
      return cells.size();
    }

    boolean hasNumber() {
      return cells.stream().anyMatch(Cells::isNumber);
    }
  }

  private final char character;

  Separator(char character) {
    this.character = character;
  }

  /** Returns the first lines that are not blank, or none if quotation marks do not pair up. */
  List<Line> preview(InputFile file, int limit) {
    List<Line> lines = new ArrayList<>();
    try {
      scan(file, line -> lines.add(line) && lines.size() < limit);
      return lines;
    } catch (InputException e) {
      return List.of();
    }
  }

  /** Hands over the lines that are not blank, for as long as the action returns true. */
  void scan(InputFile file, Predicate<Line> action) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(character)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(this != SPACES && this != TAB)
            .setTrailingData(true)
            .get();
    // A k7 trace opens with a line of JSON, whose quotation marks are not a table's.
    String text =
        file.opening().startsWith("{") ? file.text().replaceFirst("\\{.*", "") : file.text();
    long number = 1;
    try (CSVParser parser =
        CSVParser.parse(this == SPACES ? text.replace('\t', ' ') : text, format)) {
      for (CSVRecord record : parser) {
        List<String> cells = cells(record);
        if (!cells.isEmpty() && !action.test(new Line(number, cells))) {
          return;
        }
        number = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw file.problem(number, "a quotation mark is never closed; close or remove it");
    }
  }

  private List<String> cells(CSVRecord record) {
    List<String> cells = new ArrayList<>(record.size());
    for (String cell : record) {
      if (this != SPACES || !cell.isEmpty()) {
        cells.add(Cells.trim(cell));
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }
}
