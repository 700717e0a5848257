package io.hopsim.results;

import io.hopsim.core.InputException;
import io.hopsim.export.internal.Csv;
import io.hopsim.results.internal.Cases;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * One CSV file for each {@link Sheet}, in which every row starts with its variant and sweep point.
 */
public final class CsvSheets {

  private static final Set<String> TEXT_COLUMNS =
      Set.of(
          "node",
          "from",
          "to",
          "origin",
          "baseline",
          "agent",
          "relay_mode",
          "energy_unit",
          "plan_status",
          "plan_stopped_by",
          "status",
          "note",
          "compare_at",
          "compare_over",
          "on_target",
          "period",
          "settled",
          "target_met",
          "target_for",
          "plan_left_out",
          "first_to_die",
          "lifetime_from",
          "lifetime_left_out",
          "ended_by",
          "run_until",
          "harvest_suffices",
          "understood",
          "route",
          "carries",
          "cause",
          "without",
          "down",
          "avoided",
          "roots",
          "root",
          "parent",
          "hold");

  private CsvSheets() {}

  /** Returns one line of CSV. An apostrophe keeps a spreadsheet from running text as a formula. */
  public static String line(List<String> cells) {
    return Csv.line(cells);
  }

  static void write(Writer out, Sheet sheet, List<Outcome> outcomes) throws IOException {
    List<String> swept = Cases.sweptKeys(outcomes);
    // The fullest table goes first, so that a failed case does not reorder the columns.
    List<String> columns =
        outcomes.stream()
            .map(outcome -> outcome.table(sheet).columns())
            .sorted(Comparator.comparingInt(names -> -names.size()))
            .flatMap(List::stream)
            .distinct()
            .toList();
    out.write(line(Stream.of(List.of("variant"), swept, columns).flatMap(List::stream).toList()));
    for (Outcome outcome : outcomes) {
      Table table = outcome.table(sheet);
      for (int row = 0; row < table.rows(); row++) {
        List<String> cells = new ArrayList<>(List.of(outcome.variant()));
        swept.forEach(key -> cells.add(outcome.point().getOrDefault(key, "")));
        for (String column : columns) {
          cells.add(table.text(column, row));
        }
        out.write(line(cells));
      }
    }
  }

  static List<Outcome> read(Path folder, List<String> swept) {
    Map<List<String>, Map<Sheet, Table>> cases = new LinkedHashMap<>();
    for (Sheet sheet : Sheet.values()) {
      Path file = folder.resolve(sheet.file());
      if (!sheet.isAlwaysWritten() && !Files.exists(file)) {
        continue;
      }
      try (CSVParser parser = CSVParser.parse(Files.newBufferedReader(file), Csv.FORMAT)) {
        Iterator<CSVRecord> records = parser.iterator();
        List<String> header = unguard(records.next());
        List<List<String>> block = new ArrayList<>();
        int prefix = 1 + swept.size();
        while (records.hasNext()) {
          List<String> cells = unguard(records.next());
          if (!block.isEmpty()
              && !cells.subList(0, prefix).equals(block.get(0).subList(0, prefix))) {
            store(cases, sheet, header, block, prefix);
          }
          block.add(cells);
        }
        store(cases, sheet, header, block, prefix);
      } catch (IOException
          | UncheckedIOException
          | NoSuchElementException
          | IndexOutOfBoundsException
          | NumberFormatException e) {
        throw new InputException(
            file + ": missing or damaged; run the folder's scenario.properties to make it again");
      }
    }
    List<Outcome> outcomes = new ArrayList<>();
    cases.forEach(
        (key, sheets) -> {
          Map<String, String> point = new LinkedHashMap<>();
          IntStream.range(0, swept.size())
              .filter(i -> !key.get(i + 1).isEmpty())
              .forEach(i -> point.put(swept.get(i), key.get(i + 1)));
          if (sheets.containsKey(Sheet.SUMMARY)) {
            outcomes.add(new Outcome(key.get(0), point, sheets));
          }
        });
    return outcomes;
  }

  private static void store(
      Map<List<String>, Map<Sheet, Table>> cases,
      Sheet sheet,
      List<String> header,
      List<List<String>> block,
      int prefix) {
    if (block.isEmpty()) {
      return;
    }
    Table.Builder table = new Table.Builder(block.size());
    for (int place = prefix; place < header.size(); place++) {
      int column = place;
      IntFunction<String> cell = row -> block.get(row).get(column);
      if (TEXT_COLUMNS.contains(header.get(column))) {
        table.texts(header.get(column), cell);
      } else {
        table.numbers(header.get(column), row -> number(cell.apply(row)));
      }
    }
    List<String> key = List.copyOf(block.get(0).subList(0, prefix));
    cases.computeIfAbsent(key, none -> new EnumMap<>(Sheet.class)).put(sheet, table.build());
    block.clear();
  }

  /** Returns a file's text with no columns beyond {@code last}. */
  static String upTo(String last, Path file) {
    try (CSVParser parser = CSVParser.parse(Files.newBufferedReader(file), Csv.FORMAT)) {
      List<List<String>> rows = parser.stream().map(CsvSheets::unguard).toList();
      int width =
          rows.isEmpty() || !rows.get(0).contains(last)
              ? Integer.MAX_VALUE
              : rows.get(0).indexOf(last) + 1;
      return rows.stream()
          .map(row -> line(row.subList(0, Math.min(width, row.size()))))
          .collect(Collectors.joining());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> unguard(CSVRecord record) {
    return record.stream().map(cell -> cell.startsWith("'") ? cell.substring(1) : cell).toList();
  }

  private static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }
}
