package io.hopsim.input.internal.table;

import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.DecimalMark;
import io.hopsim.input.internal.InputFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The columns of a table or the attributes of a graph, which turn raw cells into rows. */
public record Columns(Schema schema, List<Column> list) {
  private static final List<String> EASILY_MISSPELT =
      List.of(
          "noise_variance",
          "regressor_variance_1",
          "step_size",
          "broadcast_cost",
          "budget",
          "max_hops",
          "max_consulted",
          "battery",
          "harvest",
          "delivery");
  private static final LevenshteinDistance WITHIN_TWO_EDITS = new LevenshteinDistance(2);
  private static final Pattern NOT_COORDINATES =
      Pattern.compile("np\\.float\\d+|array|[!()\\[\\]]");

  public boolean has(String meaning) {
    return list.stream().anyMatch(column -> column.meaning().equals(meaning));
  }

  /** Returns the places of the columns whose meaning matches a pattern. */
  public List<Integer> places(String meanings) {
    return IntStream.range(0, list.size())
        .filter(place -> list.get(place).meaning().matches(meanings))
        .boxed()
        .toList();
  }

  public long used() {
    return list.stream().filter(Column::isUsed).count();
  }

  /** Returns whether the scenario's names are all among the headings. */
  boolean honour(ColumnNames names) {
    return absent(names).isEmpty();
  }

  private Optional<String> absent(ColumnNames names) {
    if (names.places() > 0) {
      return Optional.empty();
    }
    List<String> headings = list.stream().map(each -> Schema.normalise(each.heading())).toList();
    return names.meanings().keySet().stream()
        .filter(source -> !headings.contains(Schema.normalise(source)))
        .findFirst();
  }

  /** Enters the columns in the file's account, and refuses a meaning or a name that is unclear. */
  public void explain(InputFile file, ColumnNames names) {
    Optional<String> absent = absent(names);
    if (absent.isPresent()) {
      String present = Account.some(list.stream().map(Column::heading).toList());
      throw file.problem(
          names.key()
              + " names '"
              + absent.get()
              + "', which is not there; choose from "
              + present);
    }
    Set<String> seen = new HashSet<>();
    List<String> unknown = new ArrayList<>();
    for (Column column : list) {
      if (column.isUsed()) {
        if (!seen.add(column.meaning())) {
          throw file.problem(
              "two columns are called " + column.meaning() + "; rename or remove one");
        }
        column.explain(file.account());
      } else if (!column.heading().isEmpty()) {
        if (column.meaning().isEmpty()) {
          unknown.add("'" + column.heading() + "'");
        } else {
          file.account().ignored(column.heading());
        }
      }
    }
    if (!unknown.isEmpty()) {
      String remedy =
          " gives a column a meaning, as in MEANING=HEADING, or skips it, as in -=HEADING";
      file.account().dropped(Account.some(unknown), suggestion() + names.key() + remedy);
    }
  }

  private String suggestion() {
    for (String known : EASILY_MISSPELT) {
      for (Column column : list) {
        boolean near = WITHIN_TWO_EDITS.apply(known, Schema.normalise(column.heading())) >= 0;
        if (near && column.meaning().isEmpty() && schema.columns().matcher(known).matches()) {
          return "did you mean " + known + "? ";
        }
      }
    }
    return "";
  }

  /** Returns the cells that have a meaning, by that meaning and in base units. */
  public Map<String, String> cells(List<String> raw, DecimalMark decimals) {
    Map<String, String> cells = new HashMap<>();
    for (int i = 0; i < Math.min(raw.size(), list.size()); i++) {
      Column column = list.get(i);
      String cell = raw.get(i);
      if (column.meaning().equals("position")) {
        String[] axes = NOT_COORDINATES.matcher(cell).replaceAll(" ").strip().split("[,;\\s]+", -1);
        for (int axis = 0; axis < Math.min(3, axes.length) && axes.length > 1; axis++) {
          cells.putIfAbsent("xyz".substring(axis, axis + 1), column.convert(axes[axis], decimals));
        }
      } else if (column.isUsed() && !(cell.isEmpty() && cells.containsKey(column.meaning()))) {
        // NumPy and MATLAB write ids as they write all numbers.
        boolean scientificId = schema.keys().contains(column.meaning()) && cell.contains("e+");
        cells.put(
            column.meaning(), scientificId ? Cells.wholeId(cell) : column.convert(cell, decimals));
      }
    }
    return cells;
  }
}
