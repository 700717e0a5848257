package io.hopsim.export.internal.c;

import static io.hopsim.export.internal.c.CText.define;
import static io.hopsim.export.internal.c.CText.onlyFor;
import static io.hopsim.export.internal.c.CText.row;
import static io.hopsim.export.internal.c.CText.struct;

import io.hopsim.core.InputException;
import io.hopsim.radio.TschCells;
import java.util.ArrayList;
import java.util.List;

/** The TSCH schedule, as a table of cells for each node. */
record CellTables(Design design, TschCells schedule) {
  /** A cell has 16 bits for its slot. */
  private static final int LAST_SLOT = 0xffff;

  String macros() {
    TschCells.Cycle cycle = schedule.cycle();
    TschCells.Turns turns = schedule.turns();
    return define("SLOTFRAME", cycle.length(), "the slots of a round, of 10 ms each")
        + define("FIRST_SLOT", cycle.firstSlot(), "where the first round's cells begin")
        + define("ROUND_CELL_SLOTS", cycle.cellSlots(), "how long they take")
        + define("HOPPING_SEQUENCE", struct(cycle.channels().toArray()))
        + define("OFFSET_STEP", cycle.offsetStep(), "what each round adds to the channel offsets")
        + define("TURN_INTERVAL", turns.interval(), "the slots from one turn to the next")
        + define("TURN_SLOTS", turns.slots(), "how long a turn takes")
        + define("BEACONS_EVERY", turns.beaconsEvery(), "turns")
        + define("KEEP_ALIVES_EVERY", turns.keepAlivesEvery(), "turns");
  }

  String tables() {
    StringBuilder arrays = new StringBuilder();
    StringBuilder index = new StringBuilder();
    for (int node = 0; node < design.nodes(); node++) {
      RomArray cells = new RomArray("hopsim_cell", "cells", node);
      RomArray spans = new RomArray("schedule_span", "spans", node);
      for (List<TschCells.Cell> list : lists(node)) {
        spans.add(struct(cells.share(list.stream().map(CellTables::cell).toList()), list.size()));
      }
      int source = schedule.timeSource(node).orElse(-1) + 1;
      arrays.append(onlyFor(node, cells.definition() + spans.definition())).append('\n');
      index.append(onlyFor(node, row(cells.pointer(), spans.pointer(), source)));
    }
    return arrays
        + "static const schedule_of_node hopsim_schedules[] HOPSIM_ROM = {\n"
        + index
        + "};";
  }

  private List<List<TschCells.Cell>> lists(int node) {
    List<List<TschCells.Cell>> lists =
        new ArrayList<>(List.of(schedule.control(node), schedule.upkeep(node)));
    for (int plan = 0; plan < design.plans().size(); plan++) {
      lists.add(schedule.data(plan, node));
    }
    return lists;
  }

  private static String cell(TschCells.Cell cell) {
    if (cell.slot() > LAST_SLOT) {
      throw new InputException(
          "the TSCH cells of a round take more slots than a slotframe can have; send fewer frames");
    }
    int sender = cell.sender().orElse(-1) + 1;
    return struct(cell.slot(), sender, cell.channelOffset(), "HOPSIM_" + cell.task());
  }
}
