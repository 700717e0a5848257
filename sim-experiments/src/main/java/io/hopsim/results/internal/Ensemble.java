package io.hopsim.results.internal;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A study's cases, grouped so that those of a group differ only in the keys of compare.over. Each
 * such case is one draw, such as one network. Without those keys, each group is a single case.
 */
public record Ensemble(List<String> over, List<Group> groups) {
  private static final List<String> FIGURES =
      List.of(
          "steady_msd_db",
          "opening_msd_db",
          "theory_msd_db",
          "step_scale",
          "level_db",
          "iterations_to_level",
          "seconds_to_level",
          "energy_to_level",
          "iterations_to_converge",
          "seconds_to_converge",
          "energy_to_converge",
          "broadcasts_per_iteration",
          "energy_per_iteration",
          "delivery_ratio",
          "first_death_seconds",
          "first_death_iteration",
          "limit_msd_db",
          "peak_msd_db",
          "lifetime_days");

  /** One variant at one point of the other sweeps, with its case for each draw. */
  public record Group(String variant, Map<String, String> point, Map<List<String>, Outcome> draws) {
    /** Returns whether another variant's group stands at this point, or at no particular one. */
    public boolean isComparableTo(Group other) {
      return heading().isComparableTo(other.heading());
    }

    /** Returns the variant and the point, with no tables. */
    public Outcome heading() {
      return new Outcome(variant, point, Map.of());
    }

    /** Returns a figure in each draw that has it. */
    public DoubleStream each(ToDoubleFunction<Outcome> figure) {
      return draws.values().stream().mapToDouble(figure).filter(value -> !Double.isNaN(value));
    }

    /** Returns this group's figure less another's, in each draw in which both have it. */
    public DoubleStream differences(Group baseline, ToDoubleFunction<Outcome> figure) {
      DoubleStream.Builder differences = DoubleStream.builder();
      for (Map.Entry<List<String>, Outcome> draw : draws.entrySet()) {
        Outcome other = baseline.draws.get(draw.getKey());
        if (other != null) {
          differences.add(figure.applyAsDouble(draw.getValue()) - figure.applyAsDouble(other));
        }
      }
      return differences.build().filter(value -> !Double.isNaN(value));
    }
  }

  /** Groups cases, and keeps their order. */
  public static Ensemble of(List<Outcome> outcomes) {
    List<String> over = keys(outcomes);
    Map<Outcome, Map<List<String>, Outcome>> groups = new LinkedHashMap<>();
    for (Outcome outcome : outcomes) {
      Map<String, String> rest = new LinkedHashMap<>(outcome.point());
      rest.keySet().removeAll(over);
      groups
          .computeIfAbsent(
              new Outcome(outcome.variant(), rest, Map.of()), key -> new LinkedHashMap<>())
          .put(over.stream().map(key -> outcome.point().getOrDefault(key, "")).toList(), outcome);
    }
    List<Group> list = new ArrayList<>();
    groups.forEach(
        (heading, draws) -> list.add(new Group(heading.variant(), heading.point(), draws)));
    return new Ensemble(over, list);
  }

  static List<String> keys(List<Outcome> outcomes) {
    return outcomes.stream()
        .map(outcome -> outcome.text("compare_over"))
        .filter(keys -> !keys.isEmpty())
        .flatMap(keys -> Stream.of(keys.split(", ")))
        .distinct()
        .toList();
  }

  /**
   * Returns whether a key describes the world, which nobody gets to choose, rather than a design.
   */
  public static boolean isCircumstance(String key) {
    return key.matches(
        "(network|model|data|at|clock)\\..*|run\\.seed|battery\\.harvest(-file|-start)?"
            + "|radio\\.(delivery|channel|burst-length|noise-floor|shadowing|asymmetry)"
            + "|radio\\.(reference-loss|path-loss-exponent)");
  }

  /** Returns a column of summary.csv as a figure, which is NaN where it does not apply. */
  public static ToDoubleFunction<Outcome> column(String name) {
    return outcome -> outcome.number(name).orElse(Double.NaN);
  }

  /** Returns a column's name with a suffix, which goes before any "_db". */
  public static String suffixed(String column, String suffix) {
    return column.endsWith("_db") ? column.replaceFirst("_db$", suffix + "_db") : column + suffix;
  }

  /** Returns whether there is anything to average over. */
  public boolean isPooled() {
    return !over.isEmpty();
  }

  /** Returns every case, group by group. */
  public Stream<Outcome> cases() {
    return groups.stream().flatMap(group -> group.draws().values().stream());
  }

  public boolean hasOneVariant() {
    return groups.stream().map(Group::variant).distinct().count() == 1;
  }

  /** Returns what the draws are called, in the plural. */
  public String noun() {
    return over.stream().allMatch(key -> key.startsWith("network."))
        ? "networks"
        : "values of " + String.join(" and ", over);
  }

  /**
   * Returns the group from which a group's differences count: the first that it is compared with.
   */
  public Optional<Group> baseline(Group group) {
    boolean oneVariant = hasOneVariant();
    return groups.stream()
        .takeWhile(other -> !other.heading().equals(group.heading()))
        .filter(other -> oneVariant || group.isComparableTo(other))
        .findFirst();
  }

  /** Returns a row for each group, with means, 95% intervals and paired differences. */
  public List<Outcome> means() {
    if (!isPooled()) {
      return groups.stream().map(group -> group.draws().values().iterator().next()).toList();
    }
    return groups.stream().map(this::mean).toList();
  }

  /** Returns {@link #means} with mean learning curves, as far as all draws of a group go. */
  public List<Outcome> meansWithCurves() {
    if (!isPooled()) {
      return means();
    }
    return groups.stream().map(group -> mean(group).with(Sheet.CURVES, curves(group))).toList();
  }

  private Outcome mean(Group group) {
    return group.heading().with(Sheet.SUMMARY, summary(group));
  }

  private Table summary(Group group) {
    Optional<Group> baseline = baseline(group);
    List<Outcome> usable = group.draws().values().stream().filter(Cases::isOk).toList();
    Table.Builder row =
        new Table.Builder(1)
            .number("cases", group.draws().size())
            .number("cases_ok", usable.size())
            .number("cases_at_level", (double) group.each(column("iterations_to_level")).count())
            .text("baseline", baseline.map(other -> other.heading().label()).orElse(""));
    for (String figure : FIGURES) {
      Moments values = Moments.of(group.each(column(figure)));
      Moments differences =
          Moments.of(
              baseline.stream().flatMapToDouble(other -> group.differences(other, column(figure))));
      row.number(figure, values.mean())
          .number(suffixed(figure, "_ci"), values.halfWidth())
          .number(suffixed(figure, "_difference"), differences.mean())
          .number(suffixed(figure, "_difference_ci"), differences.halfWidth());
    }
    List<String> judged =
        group.draws().values().stream()
            .map(outcome -> outcome.text("target_met"))
            .filter(met -> !met.isEmpty())
            .toList();
    return row.text("energy_unit", String.join(" or ", Cases.energyUnits(usable)))
        .text(
            "status",
            usable.isEmpty() ? group.draws().values().iterator().next().text("status") : "ok")
        .number("planned_msd_db", group.each(column("planned_msd_db")).average().orElse(Double.NaN))
        .number(
            "cases_at_target",
            judged.isEmpty() ? Double.NaN : Collections.frequency(judged, "true"))
        .text("target_for", group.draws().values().iterator().next().text("target_for"))
        .number("cases_with_lifetime", (double) group.each(column("lifetime_days")).count())
        .build();
  }

  private static Table curves(Group group) {
    List<Table> curves =
        group.draws().values().stream()
            .filter(Cases::isOk)
            .map(outcome -> outcome.table(Sheet.CURVES))
            .toList();
    BiFunction<String, Integer, Moments> across =
        (column, row) ->
            Moments.of(
                curves.stream().flatMapToDouble(curve -> curve.number(column, row).stream()));
    Table.Builder table = new Table.Builder(curves.stream().mapToInt(Table::rows).min().orElse(0));
    for (String column :
        List.of("iteration", "msd_db", "theory_msd_db", "seconds", "energy", "nodes_up")) {
      table.numbers(column, row -> across.apply(column, row).mean());
    }
    double factor = Moments.halfWidthFactor(curves.size());
    return table
        .numbers("msd_ci_db", row -> factor * across.apply("msd_db", row).deviation())
        .build();
  }
}
