package io.hopsim.radio;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The TSCH cells of a round: any for control frames, and after them those of each plan's data. */
final class RoundCells {
  /** The first slot of a round with control frames is the bell's, which all nodes share. */
  static final int BELL_SLOT = 0;

  /**
   * One plan's cells.
   *
   * @param stageStarts the first slot of each stage, and then the end of the last
   */
  record Plan(List<CellRun> cells, List<Integer> stageStarts) {}

  final List<CellRun> control = new ArrayList<>();
  final List<Plan> plans = new ArrayList<>();

  /** The slots of the longest plan, with the control cells. */
  final int length;

  RoundCells(RadioModel radio, Repertoire repertoire, int channels) {
    if (repertoire.control().isPresent()) {
      Repertoire.Control frames = repertoire.control().get();
      Attempts copies = Attempts.uniform(radio.topology().size(), 0, frames.copies() - 1);
      int fragments = new Framing(frames.payloadBytes()).frames();
      control.addAll(
          place(
                  new CellPlacer(radio.coverage(), channels),
                  frames.traffic(radio.topology()),
                  fragments,
                  copies,
                  BELL_SLOT + 1)
              .cells());
    }
    int first = CellRun.end(control);
    for (Traffic traffic : repertoire.plans()) {
      plans.add(
          place(
              new CellPlacer(radio.coverage(), channels),
              traffic,
              radio.frames(),
              radio.attempts(),
              first));
    }
    length =
        plans.stream().mapToInt(plan -> Collections.max(plan.stageStarts())).max().orElseThrow();
  }

  private static Plan place(
      CellPlacer placer, Traffic traffic, int fragments, Attempts attempts, int firstSlot) {
    List<CellRun> cells = new ArrayList<>();
    List<Integer> stageStarts = new ArrayList<>(List.of(firstSlot));
    for (List<Traffic.Flow> stage : traffic.stages()) {
      int earliest = Collections.max(stageStarts);
      List<Traffic.Flow> hardestFirst = new ArrayList<>(stage);
      hardestFirst.sort(Comparator.comparingInt(flow -> -flow.listeners().size()));
      for (Traffic.Flow flow : hardestFirst) {
        int slots = fragments * flow.attempts(attempts);
        boolean acknowledged = !flow.addressees().isEmpty();
        for (int payload = 0; payload < flow.payloads(); payload++) {
          cells.add(placer.place(flow.sender(), flow.listeners(), acknowledged, slots, earliest));
        }
      }
      stageStarts.add(Math.max(earliest, CellRun.end(cells)));
    }
    return new Plan(cells, stageStarts);
  }
}
