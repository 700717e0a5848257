package io.hopsim.results;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Results as a person reads them: a table of the columns that apply, the answer in words, and
 * notes.
 *
 * @param rows the headings, and then a row for each case
 */
public record Summary(List<List<String>> rows, List<String> verdict, List<String> notes) {
  private static final MathContext DIGITS = new MathContext(4);

  /** Summarises results. */
  public static Summary of(Results results) {
    List<Outcome> outcomes = results.outcomes();
    List<String> units = energyUnits(outcomes);
    boolean mixed = units.size() > 1;
    String unit = units.equals(List.of("J")) ? " (J)" : "";
    Map<String, Function<Outcome, String>> columns = new LinkedHashMap<>();
    columns.put("variant", Outcome::variant);
    results
        .sweptKeys()
        .forEach(key -> columns.put(key, outcome -> outcome.point().getOrDefault(key, "")));
    columns.put("steady MSD (dB)", Summary::steady);
    columns.put("theory (dB)", outcome -> decibels(outcome.number("theory_msd_db")));
    columns.put("iterations*", figure("iterations_to_converge"));
    columns.put("seconds*", figure("seconds_to_converge"));
    columns.put("energy*" + unit, energy(mixed, "energy_to_converge"));
    columns.put("broadcasts/it.", figure("broadcasts_per_iteration"));
    columns.put("energy/it." + unit, energy(mixed, "energy_per_iteration"));
    if (outcomes.stream().anyMatch(outcome -> outcome.number("delivery_ratio").orElse(1) < 1)) {
      columns.put("delivery", figure("delivery_ratio"));
    }
    columns.put("first death (s)", figure("first_death_seconds"));
    columns.put("plan", Summary::plan);
    columns.values().removeIf(column -> outcomes.stream().map(column).allMatch(String::isEmpty));
    List<List<String>> rows = new ArrayList<>(List.of(List.copyOf(columns.keySet())));
    outcomes.forEach(
        outcome ->
            rows.add(columns.values().stream().map(column -> column.apply(outcome)).toList()));
    List<String> notes =
        new ArrayList<>(
            columns.containsKey("iterations*")
                ? List.of("* to converge: 90% of the drop in dB to the variant's own steady state")
                : List.of());
    outcomes.stream()
        .filter(outcome -> !outcome.text("note").isEmpty())
        .collect(
            Collectors.groupingBy(
                outcome -> outcome.text("note"), LinkedHashMap::new, Collectors.toList()))
        .forEach((note, noted) -> notes.add(who(noted, outcomes.size()) + note));
    return new Summary(rows, Verdict.of(results), notes);
  }

  /** Returns the units in which these cases count energy, each once. */
  public static List<String> energyUnits(List<Outcome> outcomes) {
    return outcomes.stream()
        .map(outcome -> outcome.text("energy_unit"))
        .filter(unit -> !unit.isEmpty())
        .distinct()
        .toList();
  }

  /** Writes a number to four significant digits. */
  public static String brief(double value) {
    return Table.format(value, Math.abs(value) >= 1e4 ? new MathContext(6) : DIGITS);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int i = 0; i < row.size(); i++) {
        int column = i;
        String padding =
            " "
                .repeat(
                    rows.stream().mapToInt(any -> any.get(column).length()).max().orElse(0)
                        - row.get(i).length());
        line.add(i == 0 ? row.get(i) + padding : padding + row.get(i));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    notes.forEach(note -> text.append(note).append('\n'));
    return text + "\n" + String.join("\n", verdict);
  }

  private static String who(List<Outcome> noted, int all) {
    if (noted.size() == all) {
      return "";
    }
    String variants =
        noted.stream().map(Outcome::variant).distinct().collect(Collectors.joining(", "));
    return (noted.size() == 1
            ? noted.get(0).label()
            : noted.get(0).point().isEmpty()
                ? variants
                : variants + " (" + noted.size() + " cases)")
        + ": ";
  }

  private static String steady(Outcome outcome) {
    String spread = decibels(outcome.number("steady_msd_ci_db"));
    return outcome.text("status").equals("ok")
        ? decibels(outcome.number("steady_msd_db")) + (spread.isEmpty() ? "" : " +/- " + spread)
        : outcome.text("status");
  }

  private static String plan(Outcome outcome) {
    boolean late = outcome.text("plan_stopped_by").equals("time-limit");
    double gap =
        100
            * (1
                - outcome.number("plan_bound").orElse(0)
                    / outcome.number("plan_objective").orElse(1));
    return outcome.text("plan_status")
        + (late ? String.format(Locale.ROOT, " (time limit, gap %.2f%%)", gap) : "");
  }

  private static Function<Outcome, String> figure(String column) {
    return outcome -> outcome.number(column).stream().mapToObj(Summary::brief).findAny().orElse("");
  }

  private static Function<Outcome, String> energy(boolean withUnit, String column) {
    return outcome ->
        figure(column).apply(outcome)
            + (withUnit && outcome.number(column).isPresent()
                ? " " + outcome.text("energy_unit")
                : "");
  }

  static String decibels(OptionalDouble value) {
    return value.isEmpty()
        ? ""
        : String.format(Locale.ROOT, "%.2f", value.getAsDouble()).replace("-0.00", "0.00");
  }
}
