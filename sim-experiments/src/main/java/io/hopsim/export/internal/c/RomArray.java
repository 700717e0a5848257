package io.hopsim.export.internal.c;

import io.hopsim.core.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One node's constant array. Most stand-ins leave a node's part alone, so equal runs are shared.
 */
final class RomArray {
  /** Places and counts in the program have 16 bits. */
  private static final int LONGEST = 0xffff;

  private static final int LINE_WIDTH = 100;

  private final String type;
  private final String name;
  private final List<String> entries = new ArrayList<>();
  private final Map<List<String>, Integer> starts = new HashMap<>();

  RomArray(String type, String contents, int node) {
    this.type = type;
    name = "hopsim_" + contents + "_" + (node + 1);
  }

  /** Returns where a run of entries starts, and adds it if it is new. */
  int share(List<String> run) {
    if (!starts.containsKey(run)) {
      starts.put(run, entries.size());
      run.forEach(this::add);
    }
    return starts.getOrDefault(run, 0);
  }

  void add(String entry) {
    if (entries.size() == LONGEST) {
      throw new InputException(
          "a node's tables are too long for a mote; use fewer hops, or do without relay.repair");
    }
    entries.add(entry);
  }

  /** Returns the pointer to it. C has no empty arrays. */
  String pointer() {
    return entries.isEmpty() ? "NULL" : name;
  }

  String definition() {
    if (entries.isEmpty()) {
      return "";
    }
    StringBuilder text =
        new StringBuilder("static const " + type + " " + name + "[] HOPSIM_ROM = {");
    int column = LINE_WIDTH;
    for (String entry : entries) {
      if (column + entry.length() >= LINE_WIDTH) {
        text.append("\n ");
        column = 1;
      }
      text.append(' ').append(entry).append(',');
      column += entry.length() + 2;
    }
    return text.append("\n};\n").toString();
  }
}
