package io.hopsim.export.internal.c;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.radio.TschCells;
import io.hopsim.simulation.Pacing;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Workload;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Joins the parts of the node program that one case needs into a single file of C. */
public final class Program {
  /** Frames must tell apart a few more rounds than async sums have marks, ahead and behind. */
  private static final int SHORTEST_LAP = 16;

  private final Design design;
  private final Optional<CellTables> cells;

  /** Refuses a case that the program cannot run. */
  public Program(Simulation simulation) {
    design = Design.of(simulation);
    cells = TschCells.of(simulation.mac()).map(schedule -> new CellTables(design, schedule));
  }

  /** Returns the file. */
  public String text() throws IOException {
    List<String> parts = new ArrayList<>();
    parts.add(
        part("interface")
            .replace("/* DESIGN */\n", Macros.of(design))
            .replace("/* STATE */\n", part("state")));
    if (cells.isPresent()) {
      parts.add(part("schedule_interface").replace("/* SLOTFRAME */\n", cells.get().macros()));
    }
    parts.add("#ifndef HOPSIM_DECLARATIONS_ONLY");
    parts.add(part("tables").replace("/* TABLES */", NodeTables.of(design)));
    for (String name : code()) {
      parts.add(part(name));
    }
    if (cells.isPresent()) {
      parts.add(part("schedule").replace("/* CELLS */", cells.get().tables()));
    }
    parts.add("#endif\n");
    return String.join("\n", parts);
  }

  /** Each part calls only those before it. */
  private List<String> code() {
    List<String> names = new ArrayList<>(List.of("numbers", "sending"));
    if (design.sums()) {
      names.add(design.isAsync() ? "async_sums" : "sync_sums");
    } else {
      names.add("relays");
    }
    names.addAll(
        design.repairs() ? List.of("watchman", "comeback", "repair") : List.of("one_plan"));
    names.addAll(List.of("clock", "inbox", "receiving", "iteration"));
    return names;
  }

  private static String part(String name) throws IOException {
    try (InputStream code = requireNonNull(Program.class.getResourceAsStream(name + ".c"))) {
      return new String(code.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }

  /** Returns what the simulator does in this case and the program does not, each as a predicate. */
  public List<String> omissions() {
    List<String> omissions = new ArrayList<>();
    if (budgetsBind()) {
      omissions.add(
          "keeps no energy budget, so it also sends the frames and retries that a node's budget"
              + " holds back in the simulator");
    }
    int deepest = design.plans().stream().mapToInt(Firmware::depth).max().orElseThrow();
    int lap = Macros.lap(design.firmware().rounds().every());
    if (lap < Math.max(SHORTEST_LAP, design.isAsync() ? 2 * deepest : 0)) {
      omissions.add(
          "can tell only " + lap + " rounds apart by their frames; make relay.every an odd number");
    }
    return omissions;
  }

  private boolean budgetsBind() {
    Simulation simulation = design.simulation();
    Workload workload = simulation.workload();
    int every = design.firmware().rounds().every();
    List<Double> budgets = workload.budgets().stream().map(energy -> energy * every).toList();
    for (int node = 0; node < design.nodes(); node++) {
      int affordable = Budget.affordable(budgets.get(node), simulation.radio().broadcastCost(node));
      if (affordable < design.firmware().broadcasts(node)) {
        return true;
      }
    }
    return !workload.hasSteadyBudgets() || Pacing.cutsRetries(simulation, budgets);
  }
}
