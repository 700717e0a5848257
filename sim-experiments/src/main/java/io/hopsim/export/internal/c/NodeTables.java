package io.hopsim.export.internal.c;

import static io.hopsim.export.internal.c.CText.flag;
import static io.hopsim.export.internal.c.CText.number;
import static io.hopsim.export.internal.c.CText.onlyFor;
import static io.hopsim.export.internal.c.CText.row;
import static io.hopsim.export.internal.c.CText.struct;

import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Repairs;
import io.hopsim.firmware.Source;
import io.hopsim.radio.Attempts;
import io.hopsim.radio.Frame;
import io.hopsim.radio.TschCells;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One node's tables under all plans. Fields are in the order of the structs in {@code state.c}. */
final class NodeTables {
  private final Design design;
  private final int node;
  private final List<Integer> heard;
  private final Attempts attempts;
  private final RomArray roles;
  private final RomArray rows;
  private final RomArray neighbours;
  private final RomArray tails;
  private final RomArray watches;

  private NodeTables(Design design, int node) {
    this.design = design;
    this.node = node;
    heard = IntStream.of(design.neighbours(node)).boxed().toList();
    attempts = design.simulation().radio().attempts();
    roles = new RomArray("hopsim_role", "roles", node);
    rows = new RomArray("hopsim_row", "rows", node);
    neighbours = new RomArray("hopsim_neighbour", "neighbours", node);
    tails = new RomArray("uint16_t", "tails", node);
    watches = new RomArray("hopsim_watch", "watches", node);
    for (int neighbour : heard) {
      neighbours.add(struct(neighbour + 1, attempts.most(neighbour, Frame.EVERYONE)));
    }
    for (int plan = 0; plan < design.plans().size(); plan++) {
      roles.add(role(plan));
    }
  }

  /** Writes those of all nodes. */
  static String of(Design design) {
    StringBuilder arrays = new StringBuilder();
    StringBuilder index = new StringBuilder();
    for (int node = 0; node < design.nodes(); node++) {
      NodeTables tables = new NodeTables(design, node);
      arrays.append(onlyFor(node, tables.arrays())).append('\n');
      index.append(onlyFor(node, tables.entry()));
    }
    return arrays + "static const hopsim_design hopsim_designs[] HOPSIM_ROM = {\n" + index + "};";
  }

  private String arrays() {
    return roles.definition()
        + rows.definition()
        + neighbours.definition()
        + tails.definition()
        + watches.definition();
  }

  private String entry() {
    List<Object> fields =
        new ArrayList<>(List.of(roles.pointer(), rows.pointer(), neighbours.pointer()));
    if (design.sums()) {
      fields.add(tails.pointer());
    }
    if (design.repairs()) {
      fields.add(watches.pointer());
    }
    int retries = attempts.retries().get(node);
    boolean wantsAck = retries > 0 || TschCells.of(design.simulation().mac()).isPresent();
    int copies = attempts.most(node, Frame.EVERYONE);
    fields.addAll(
        List.of(design.firmware().hold(node), heard.size(), retries, copies, flag(wantsAck)));
    return row(fields.toArray());
  }

  private String role(int plan) {
    List<String> table = new ArrayList<>();
    for (Source source : design.rows(plan, node)) {
      table.add(struct(number(source.weight()), source.origin() + 1, flag(source.sent())));
    }
    List<Object> fields =
        new ArrayList<>(
            List.of(number(design.stepSize(plan, node)), rows.share(table), table.size()));
    if (design.sums()) {
      fields.addAll(treeFields(plan));
    }
    if (design.repairs()) {
      fields.addAll(repairFields(plan));
    }
    return struct(fields.toArray());
  }

  private List<Object> treeFields(int plan) {
    Duty duty = design.duty(plan, node);
    return List.of(
        number(duty.gain()),
        duty.root() + 1,
        duty.parent() + 1,
        duty.place(),
        duty.stage(),
        tails.share(heard.stream().map(sender -> String.valueOf(tail(plan, sender))).toList()),
        flag(duty.repeats()));
  }

  /** Returns the bytes that follow the entries in a node's own messages. A total has none. */
  private int tail(int plan, int sender) {
    Duty duty = design.duty(plan, sender);
    if (design.isAsync()) {
      return design.wire().weightBytes() + duty.children().size() + 1;
    }
    return duty.root() == sender ? 0 : design.wire().weightBytes();
  }

  private List<Object> repairFields(int plan) {
    Repairs.Role role = design.firmware().repairs().orElseThrow().roles().get(plan).get(node);
    List<String> watched = new ArrayList<>();
    for (Repairs.Watch watch : role.watches()) {
      int place = heard.indexOf(watch.neighbour());
      watched.add(struct(place, watch.doubt(), watch.patience(), watch.next()));
    }
    return List.of(
        flag(role.expectsFrames()),
        watches.share(watched),
        watched.size(),
        role.stranded(),
        flag(role.comeback().isPresent()),
        role.comeback().orElse(0));
  }
}
