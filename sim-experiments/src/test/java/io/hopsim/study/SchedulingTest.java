package io.hopsim.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.results.ResultFolder;
import io.hopsim.scenario.Case;
import io.hopsim.scenario.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How units are grouped, and when they run, changes the speed alone. */
class SchedulingTest {
  @TempDir Path folder;

  private static List<WorkUnit> units(int cases, int trials) {
    return IntStream.range(0, cases)
        .boxed()
        .flatMap(index -> WorkUnit.split(index, trials).stream())
        .toList();
  }

  @Test
  void rangesArePairedOnlyWhileEveryThreadKeepsTwoTasks() {
    List<WorkUnit> units = units(3, 2000);
    List<UnitGroup> paired = UnitGroup.of(units, index -> Optional.of("same"), 2);
    assertThat(paired).extracting(UnitGroup::firstTrial).containsExactly(0, 500, 1000, 1500);
    assertThat(paired.get(1).cases()).containsExactly(0, 1, 2);
    assertThat(paired.get(1).trials()).containsExactly(250, 250);
    assertThat(UnitGroup.of(units, index -> Optional.of("same"), 3)).hasSize(8);
    assertThat(UnitGroup.of(units, index -> Optional.empty(), 1)).hasSize(24);
  }

  @Test
  void whatAStoppedRunHasLeftIsGroupedWithoutGaps() {
    SplittableRandom random = new SplittableRandom(1);
    List<WorkUnit> left = units(20, 5000).stream().filter(unit -> random.nextInt(30) > 0).toList();
    List<WorkUnit> rebuilt = new ArrayList<>();
    for (UnitGroup group : UnitGroup.of(left, index -> Optional.of(index % 2), 1)) {
      int first = group.firstTrial();
      for (int trials : group.trials()) {
        for (int index : group.cases()) {
          rebuilt.add(new WorkUnit(index, first, trials));
        }
        first += trials;
      }
    }
    assertThat(rebuilt).containsExactlyInAnyOrderElementsOf(left);
  }

  @Test
  void unitsThatAHeadStartHasRunAreNotRunAgain() throws InterruptedException {
    Scenario scenario = RoundsTest.small("tree8", "sweep.algorithm=atc, cta", "run.iterations=20");
    List<Case> cases = scenario.cases();
    List<WorkUnit> asked = new ArrayList<>();
    try (ResultFolder claimed =
            ResultFolder.claim(folder, false, scenario.name(), scenario.stored(), true);
        StudyRun run = new StudyRun(cases, claimed, Optional.of(Workers.threads(2)))) {
      run.plan(true);
      // This stands for a plan that takes long.
      for (int wait = 0;
          wait < 1000 && ResultFolder.filesIn(folder.resolve("work")).size() < 3;
          wait++) {
        Thread.sleep(20);
      }
      run.simulate(
          (job, units, finished) -> {
            asked.addAll(units);
            Workers.threads(1).run(job, units, finished);
          });
      assertThat(asked).hasSizeLessThan(15);
      assertThat(claimed.store(run.assemble(true)).fingerprint())
          .isEqualTo(Studies.run(scenario).fingerprint());
    }
  }
}
