package io.hopsim.results;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/**
 * The results of one variant at one sweep point.
 *
 * @param point the value of each swept key
 */
public record Outcome(String variant, Map<String, String> point, Map<Sheet, Table> sheets) {
  /** Copies the maps, and keeps the order of the swept keys. */
  public Outcome {
    point = Collections.unmodifiableMap(new LinkedHashMap<>(point));
    sheets = Map.copyOf(sheets);
  }

  /** Returns one of the tables, which is empty where it does not apply. */
  public Table table(Sheet sheet) {
    return sheets.getOrDefault(sheet, Table.EMPTY);
  }

  /** Returns this outcome with one table replaced. */
  public Outcome with(Sheet sheet, Table table) {
    Map<Sheet, Table> changed = new HashMap<>(sheets);
    changed.put(sheet, table);
    return new Outcome(variant, point, changed);
  }

  /** Returns a figure of summary.csv, unless it does not apply. */
  public OptionalDouble number(String column) {
    return table(Sheet.SUMMARY).number(column, 0);
  }

  /** Returns a cell of summary.csv. */
  public String text(String column) {
    return table(Sheet.SUMMARY).text(column, 0);
  }

  /** Returns the steady MSD in dB: as simulated, or else by the theory. */
  public OptionalDouble msdDb() {
    return number("steady_msd_db").isPresent() ? number("steady_msd_db") : number("theory_msd_db");
  }

  /** Returns the sweep point, as in "budget.network=5"; empty if there is no sweep. */
  public String pointLabel() {
    return point.entrySet().stream()
        .map(swept -> swept.getKey() + "=" + swept.getValue())
        .collect(Collectors.joining(", "));
  }

  /** Returns the variant and the point. */
  public String label() {
    return point.isEmpty() ? variant : variant + ", " + pointLabel();
  }

  /** Returns whether another variant's case stands at this sweep point, or at no particular one. */
  public boolean isComparableTo(Outcome other) {
    return !variant.equals(other.variant) && point.entrySet().containsAll(other.point.entrySet());
  }
}
