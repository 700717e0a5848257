package io.hopsim.radio;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Places runs of cells one by one, each as early as it can be. A node has one radio, so it has at
 * most one cell in a slot. Two runs share a cell only if neither is heard where the other listens.
 */
final class CellPlacer {
  private final Coverage coverage;
  private final int channels;

  /** By node, the slots in which it has a cell. */
  private final BitSet[] busy;

  /** By node, the cells in which a signal reaches it, and those in which it must hear one. */
  private final BitSet[] disturbed;

  private final BitSet[] listening;
  private final Map<Integer, Integer> runsInCell = new HashMap<>();

  CellPlacer(Coverage coverage, int channels) {
    this.coverage = coverage;
    this.channels = channels;
    busy = emptySets();
    disturbed = emptySets();
    listening = emptySets();
  }

  private BitSet[] emptySets() {
    return Stream.generate(BitSet::new).limit(coverage.topology().size()).toArray(BitSet[]::new);
  }

  /**
   * Places a run no earlier than some slot.
   *
   * @param acknowledged whether its listeners may answer
   */
  CellRun place(
      int sender, List<Integer> listeners, boolean acknowledged, int slots, int earliest) {
    List<Integer> everyone = new ArrayList<>(listeners);
    everyone.add(sender);
    List<Integer> receivers = acknowledged ? everyone : listeners;
    List<Integer> inEarshot = earshot(acknowledged ? everyone : List.of(sender));
    BitSet takenSlots = union(busy, everyone);
    BitSet takenCells = union(disturbed, receivers);
    takenCells.or(union(listening, inEarshot));
    int first = earliest;
    OptionalInt offset = freeOffset(first, slots, takenSlots, takenCells);
    while (offset.isEmpty()) {
      offset = freeOffset(++first, slots, takenSlots, takenCells);
    }
    for (int slot = first; slot < first + slots; slot++) {
      int cell = cell(slot, offset.getAsInt());
      mark(busy, everyone, slot);
      mark(listening, receivers, cell);
      mark(disturbed, inEarshot, cell);
      runsInCell.merge(cell, 1, Integer::sum);
    }
    return new CellRun(first, slots, offset.getAsInt(), sender, listeners);
  }

  /** Returns the least used of the offsets that are free, since faint signals interfere too. */
  private OptionalInt freeOffset(int first, int slots, BitSet takenSlots, BitSet takenCells) {
    if (!takenSlots.get(first, first + slots).isEmpty()) {
      return OptionalInt.empty();
    }
    OptionalInt best = OptionalInt.empty();
    int fewestRuns = Integer.MAX_VALUE;
    for (int offset = 0; offset < channels; offset++) {
      boolean free = true;
      int runs = 0;
      for (int slot = first; slot < first + slots; slot++) {
        free &= !takenCells.get(cell(slot, offset));
        runs += runsInCell.getOrDefault(cell(slot, offset), 0);
      }
      if (free && runs < fewestRuns) {
        best = OptionalInt.of(offset);
        fewestRuns = runs;
      }
    }
    return best;
  }

  private int cell(int slot, int offset) {
    return slot * channels + offset;
  }

  private List<Integer> earshot(List<Integer> emitters) {
    List<Integer> nodes = new ArrayList<>();
    for (int emitter : emitters) {
      for (Coverage.Path path : coverage.paths(emitter)) {
        if (path.disturbs()) {
          nodes.add(path.to());
        }
      }
    }
    return nodes;
  }

  private static BitSet union(BitSet[] byNode, List<Integer> nodes) {
    BitSet union = new BitSet();
    nodes.forEach(node -> union.or(byNode[node]));
    return union;
  }

  private static void mark(BitSet[] byNode, List<Integer> nodes, int index) {
    nodes.forEach(node -> byNode[node].set(index));
  }
}
