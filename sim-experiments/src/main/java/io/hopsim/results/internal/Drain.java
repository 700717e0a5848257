package io.hopsim.results.internal;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a node or a network loses in an iteration, part by part, as one row of a sheet has it. */
public record Drain(Table table, int row) {
  /** Above this share, even silence would not halve the drain. */
  private static final double DOMINANT = 0.5;

  /** Returns a network's drain, unless some part is unknown, as in an older folder. */
  public static Optional<Drain> ofNetwork(Outcome outcome) {
    return Optional.of(new Drain(outcome.table(Sheet.SUMMARY), 0)).filter(Drain::isKnown);
  }

  /** Returns each node's drain: from the first to die, and among equals from the largest. */
  public static List<Drain> ofNodes(Outcome outcome) {
    Table nodes = outcome.table(Sheet.ENERGY);
    List<Drain> drains = new ArrayList<>();
    for (int row = 0; row < nodes.rows(); row++) {
      drains.add(new Drain(nodes, row));
    }
    drains.removeIf(drain -> !drain.isKnown());
    drains.sort(Comparator.comparingDouble(Drain::days).thenComparing(drain -> -drain.total()));
    return drains;
  }

  /** Returns the drain that sets the lifetime, or the network's where no battery runs flat. */
  public static Optional<Drain> decisive(Outcome outcome) {
    return outcome.number("lifetime_days").isPresent()
        ? ofNodes(outcome).stream().findFirst()
        : ofNetwork(outcome);
  }

  private boolean isKnown() {
    return !Double.isNaN(total());
  }

  public String node() {
    return table.text("node", row);
  }

  /** Returns the projected lifetime, which is infinite if no battery runs flat. */
  public double days() {
    return table.number("lifetime_days", row).orElse(Double.POSITIVE_INFINITY);
  }

  public double of(EnergyPart part) {
    return table.number(part.column(), row).orElse(Double.NaN);
  }

  public double total() {
    return Stream.of(EnergyPart.values()).mapToDouble(this::of).sum();
  }

  /** Returns the share of the total that some parts take; 0 if nothing is spent. */
  public double share(Collection<EnergyPart> parts) {
    return total() == 0 ? 0 : parts.stream().mapToDouble(this::of).sum() / total();
  }

  /**
   * Returns the fewest parts that talking less would not save and that make up most of the drain;
   * none if talking does.
   */
  public List<EnergyPart> dominantFixedParts() {
    List<EnergyPart> largestFirst = new ArrayList<>(EnergyPart.FIXED);
    largestFirst.sort(Comparator.comparingDouble(this::of).reversed());
    for (int count = 1; count <= largestFirst.size(); count++) {
      List<EnergyPart> parts = largestFirst.subList(0, count);
      if (share(parts) > DOMINANT) {
        return parts.stream().sorted().toList();
      }
    }
    return List.of();
  }
}
