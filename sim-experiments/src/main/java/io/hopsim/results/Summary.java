package io.hopsim.results;

import io.hopsim.results.internal.Cases;
import io.hopsim.results.internal.CommonLevel;
import io.hopsim.results.internal.Digits;
import io.hopsim.results.internal.Ensemble;
import io.hopsim.results.internal.Lifetime;
import io.hopsim.results.internal.Swing;
import io.hopsim.results.internal.Target;
import io.hopsim.results.internal.TheoryGap;
import io.hopsim.results.internal.verdict.Verdict;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Results as a person reads them: a table of the columns that apply, the answer in words, and
 * notes.
 *
 * @param rows the headings, and then a row for each case
 */
public record Summary(List<List<String>> rows, List<String> verdict, List<String> notes) {

  private static final String LEVEL = "level (dB)";
  private static final String TARGET = "target (dB)";
  private static final int MOST_POOLED_NOTES = 6;

  /** Summarises results. */
  public static Summary of(Results results) {
    // A folder from before there was a common level still has the curves to measure it on.
    List<Outcome> cases = results.outcomes();
    if (cases.stream()
        .noneMatch(each -> each.table(Sheet.SUMMARY).columns().contains("iterations_to_level"))) {
      cases = CommonLevel.measured(cases);
    }
    Ensemble ensemble = Ensemble.of(cases);
    List<Outcome> outcomes = ensemble.means();
    Map<String, Function<Outcome, String>> columns = columns(outcomes, ensemble.isPooled());
    List<List<String>> rows = new ArrayList<>(List.of(List.copyOf(columns.keySet())));
    outcomes.forEach(
        outcome ->
            rows.add(columns.values().stream().map(column -> column.apply(outcome)).toList()));
    List<String> notes = new ArrayList<>();
    if (columns.containsKey("iterations*")) {
      Stream<String> levels = outcomes.stream().map(each -> decibels(each.number("level_db")));
      String level =
          columns.containsKey(LEVEL) || ensemble.isPooled()
              ? "the common level"
              : levels.max(String::compareTo).orElseThrow() + " dB";
      String origin =
          columns.containsKey(TARGET)
              ? "the lowest target among those compared"
              : "90% of the most accurate variant's drop in dB";
      notes.add("* to reach " + level + "; unless compare.level sets it, that is " + origin);
    }
    Optional<String> seed =
        results.sweptKeys().stream().filter(key -> key.endsWith(".seed")).findFirst();
    if (ensemble.isPooled()) {
      String draws = ensemble.groups().get(0).draws().size() + " " + ensemble.noun();
      notes.add(
          "means over "
              + draws
              + ", with 95% intervals across them; ensemble.csv has the paired differences");
    } else if (seed.isPresent()) {
      notes.add(
          "compare.over=" + seed.get() + " would give means and intervals in place of these rows");
    }
    notes.addAll(notes(cases, "lifetime_left_out", "the projected life leaves out: "));
    List<Outcome> refuted = cases.stream().filter(each -> new Lifetime(each).isRefuted()).toList();
    if (!refuted.isEmpty()) {
      notes.add(
          who(refuted, cases.size())
              + "the trials do not bear out the projected life, so the verdict goes by them");
    }
    notes.addAll(gaps(cases));
    notes.addAll(notes(cases, "plan_left_out", "the planner's theory left out: "));
    notes.addAll(notes(cases, "note", ""));
    int more = notes.size() - MOST_POOLED_NOTES;
    if (ensemble.isPooled() && more > 0) {
      notes.subList(MOST_POOLED_NOTES, notes.size()).clear();
      notes.add(more + " more notes are in summary.csv");
    }
    return new Summary(rows, Verdict.of(ensemble), notes);
  }

  private static Map<String, Function<Outcome, String>> columns(
      List<Outcome> outcomes, boolean pooled) {
    List<String> units = energyUnits(outcomes);
    boolean mixed = units.size() > 1;
    String unit = units.equals(List.of("J")) ? " (J)" : "";
    Map<String, Function<Outcome, String>> columns = new LinkedHashMap<>();
    columns.put("variant", Outcome::variant);
    Cases.sweptKeys(outcomes)
        .forEach(key -> columns.put(key, outcome -> outcome.point().getOrDefault(key, "")));
    if (outcomes.stream().anyMatch(outcome -> outcome.number("step_scale").orElse(1) != 1)) {
      columns.put("step scale", figure("step_scale"));
    }
    columns.put("steady MSD (dB)", Summary::steady);
    if (outcomes.stream().anyMatch(outcome -> outcome.number("first_death_seconds").isPresent())) {
      columns.put("before deaths (dB)", outcome -> decibels(outcome.number("opening_msd_db")));
    }
    columns.put("theory (dB)", outcome -> decibels(outcome.number("theory_msd_db")));
    if (outcomes.stream().anyMatch(each -> Swing.isNotable(each) || Target.isForPeak(each))) {
      columns.put("peak (dB)", outcome -> withSpread(outcome, "peak_msd_db"));
    }
    columns.put("Kalman limit (dB)", outcome -> decibels(outcome.number("limit_msd_db")));
    columns.put(TARGET, Summary::target);
    if (outcomes.stream()
            .flatMapToDouble(outcome -> outcome.number("level_db").stream())
            .distinct()
            .count()
        > 1) {
      columns.put(LEVEL, outcome -> decibels(outcome.number("level_db")));
    }
    columns.put("iterations*", outcome -> iterations(outcome, pooled));
    columns.put("seconds*", figure("seconds_to_level"));
    columns.put("energy*" + unit, energy(mixed, "energy_to_level"));
    columns.put("broadcasts/it.", figure("broadcasts_per_iteration"));
    columns.put("energy/it." + unit, energy(mixed, "energy_per_iteration"));
    if (outcomes.stream().anyMatch(outcome -> outcome.number("delivery_ratio").orElse(1) < 1)) {
      columns.put("delivery", figure("delivery_ratio"));
    }
    columns.put("first death (s)", figure("first_death_seconds"));
    columns.put("first death (it.)", figure("first_death_iteration"));
    columns.put("projected life (days)", Summary::lifetime);
    columns.put("first to die", outcome -> outcome.text("first_to_die"));
    columns.put("plan", Summary::plan);
    columns.values().removeIf(column -> outcomes.stream().map(column).allMatch(String::isEmpty));
    return columns;
  }

  private static String iterations(Outcome outcome, boolean pooled) {
    if (outcome.number("iterations_to_level").isEmpty()) {
      return outcome.number("level_db").isPresent()
              && Cases.isOk(outcome)
              && (pooled || outcome.table(Sheet.CURVES).rows() > 0)
          ? "never"
          : "";
    }
    String text = figure("iterations_to_level").apply(outcome);
    OptionalDouble spread = outcome.number("iterations_to_level_ci");
    if (pooled && spread.isPresent()) {
      text += " +/- " + Digits.format(spread.getAsDouble(), new MathContext(2));
    }
    if (pooled && !outcome.number("cases_at_level").equals(outcome.number("cases"))) {
      text += " (" + outcome.text("cases_at_level") + " of " + outcome.text("cases") + ")";
    }
    return text;
  }

  private static String lifetime(Outcome outcome) {
    if (outcome.number("lifetime_days").isEmpty()) {
      return new Lifetime(outcome).hasProjection() ? "unlimited" : "";
    }
    String text = Digits.days(outcome.number("lifetime_days").orElseThrow());
    OptionalDouble spread = outcome.number("lifetime_days_ci");
    if (spread.isPresent()) {
      text += " +/- " + Digits.format(spread.getAsDouble(), new MathContext(2));
    }
    if (!outcome.number("cases_with_lifetime").equals(outcome.number("cases"))) {
      text += " (" + outcome.text("cases_with_lifetime") + " of " + outcome.text("cases") + ")";
    }
    return text;
  }

  /** Returns the units in which these cases count energy, each once. */
  public static List<String> energyUnits(List<Outcome> outcomes) {
    return Cases.energyUnits(outcomes);
  }

  /** Writes a number to four significant digits. */
  public static String brief(double value) {
    return Digits.brief(value);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int i = 0; i < row.size(); i++) {
        int column = i;
        int width = rows.stream().mapToInt(any -> any.get(column).length()).max().orElse(0);
        String padding = " ".repeat(width - row.get(i).length());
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
    } else if (noted.size() == 1) {
      return noted.get(0).label() + ": ";
    }
    String variants =
        noted.stream().map(Outcome::variant).distinct().collect(Collectors.joining(", "));
    return variants
        + (noted.get(0).point().isEmpty() ? "" : " (" + noted.size() + " cases)")
        + ": ";
  }

  private static String steady(Outcome outcome) {
    if (!Cases.isOk(outcome)) {
      return outcome.text("status");
    }
    return withSpread(outcome, "steady_msd_db");
  }

  private static String withSpread(Outcome outcome, String column) {
    String spread = decibels(outcome.number(Ensemble.suffixed(column, "_ci")));
    return decibels(outcome.number(column)) + (spread.isEmpty() ? "" : " +/- " + spread);
  }

  private static String target(Outcome outcome) {
    String target = (Target.isForPeak(outcome) ? "peak " : "") + decibels(Target.of(outcome));
    if (outcome.number("cases_at_target").isPresent()) {
      return target + " met by " + outcome.text("cases_at_target") + " of " + outcome.text("cases");
    }
    return switch (outcome.text("target_met")) {
      case "true" -> target + " met";
      case "false" -> target + " missed";
      default -> target;
    };
  }

  /** Says where the simulation lies above its theory, and where below. */
  private static List<String> gaps(List<Outcome> cases) {
    List<String> notes = new ArrayList<>();
    List<Outcome> above = cases.stream().filter(each -> TheoryGap.decibels(each) > 0).toList();
    List<Outcome> below = cases.stream().filter(each -> TheoryGap.decibels(each) < 0).toList();
    if (!above.isEmpty()) {
      notes.add(who(above, cases.size()) + gap(above, "above"));
    }
    if (!below.isEmpty()) {
      String cause =
          "; near the stability limit the mean rests on rare large errors that the trials miss,"
              + " so go by the theory, or use smaller step sizes";
      boolean wide = below.stream().anyMatch(TheoryGap::isWide);
      notes.add(who(below, cases.size()) + gap(below, "below") + (wide ? cause : ""));
    }
    return notes;
  }

  private static String gap(List<Outcome> cases, String side) {
    return "the simulated MSD is "
        + (cases.size() > 1 ? "up to " : "")
        + decibels(cases.stream().mapToDouble(TheoryGap::decibels).map(Math::abs).max())
        + " dB "
        + side
        + " the theory of the last quarter, beyond its noise";
  }

  /** Returns each text of a column once, after the names of the cases that have it. */
  private static List<String> notes(List<Outcome> cases, String column, String opening) {
    List<String> notes = new ArrayList<>();
    cases.stream()
        .filter(outcome -> !outcome.text(column).isEmpty())
        .collect(
            Collectors.groupingBy(
                outcome -> outcome.text(column), LinkedHashMap::new, Collectors.toList()))
        .forEach((note, noted) -> notes.add(who(noted, cases.size()) + opening + note));
    return notes;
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
    return value.isEmpty() ? "" : Digits.twoPlaces(value.getAsDouble());
  }
}
