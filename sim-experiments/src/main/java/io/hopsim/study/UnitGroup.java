package io.hopsim.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Units of work that run as one task: some cases, which draw their samples once, over one or two
 * consecutive ranges of trials.
 *
 * @param ranges the units of each range, in the same order of cases
 */
record UnitGroup(List<List<WorkUnit>> ranges) {
  private static final int MOST_CASES = 16;

  /** With fewer tasks for each thread, some would idle at the end. */
  private static final int TASKS_A_THREAD = 2;

  /**
   * Groups units for some threads.
   *
   * @param sampleKeys gives what a case has in common with those that draw the same samples, unless
   *     it has to run apart
   */
  static List<UnitGroup> of(
      List<WorkUnit> units, IntFunction<Optional<?>> sampleKeys, int threads) {
    Map<Integer, Optional<?>> keys = new HashMap<>();
    Map<List<Object>, List<WorkUnit>> open = new HashMap<>();
    List<List<WorkUnit>> ranges = new ArrayList<>();
    for (WorkUnit unit : units) {
      Optional<?> key = keys.computeIfAbsent(unit.caseIndex(), sampleKeys::apply);
      List<Object> draw = List.of(key, unit.firstTrial(), unit.trials());
      List<WorkUnit> range = open.get(draw);
      if (key.isEmpty() || range == null || range.size() == MOST_CASES) {
        range = new ArrayList<>();
        open.put(draw, range);
        ranges.add(range);
      }
      range.add(unit);
    }
    boolean hasTasksToSpare = ranges.size() >= 2 * TASKS_A_THREAD * threads;
    List<UnitGroup> groups = new ArrayList<>();
    int next = 0;
    while (next < ranges.size()) {
      List<WorkUnit> range = ranges.get(next);
      boolean pairs =
          hasTasksToSpare
              && Objects.requireNonNull(keys.get(range.get(0).caseIndex())).isPresent()
              && next + 1 < ranges.size()
              && follows(ranges.get(next + 1), range);
      int end = next + (pairs ? 2 : 1);
      groups.add(new UnitGroup(ranges.subList(next, end)));
      next = end;
    }
    return groups;
  }

  private static boolean follows(List<WorkUnit> later, List<WorkUnit> earlier) {
    return later.get(0).firstTrial() == earlier.get(0).firstTrial() + earlier.get(0).trials()
        && cases(later).equals(cases(earlier));
  }

  private static List<Integer> cases(List<WorkUnit> range) {
    return range.stream().map(WorkUnit::caseIndex).toList();
  }

  List<Integer> cases() {
    return cases(ranges.get(0));
  }

  int firstTrial() {
    return ranges.get(0).get(0).firstTrial();
  }

  /** Returns the number of trials in each range. */
  List<Integer> trials() {
    return ranges.stream().map(range -> range.get(0).trials()).toList();
  }

  /** Returns its units, range after range. */
  List<WorkUnit> units() {
    return ranges.stream().flatMap(List::stream).toList();
  }
}
