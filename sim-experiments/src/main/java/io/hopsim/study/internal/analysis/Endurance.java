package io.hopsim.study.internal.analysis;

import static java.lang.Double.NaN;

import io.hopsim.radio.Battery;
import io.hopsim.radio.Overheads;
import io.hopsim.radio.RadioModel;
import io.hopsim.results.Summary;
import io.hopsim.results.Table;
import io.hopsim.results.internal.EnergyPart;
import io.hopsim.results.internal.Lifetime;
import io.hopsim.settings.internal.text.Spelling;
import io.hopsim.simulation.Tally;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.study.internal.preparation.Projection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Where a case's energy goes and how long its batteries last, as columns and as notes. */
final class Endurance {
  private final PreparedCase prepared;
  private final Measurement measured;
  private final Spending spending;
  private final Optional<Projection> projection;

  Endurance(PreparedCase prepared, Measurement measured, Spending spending) {
    this.prepared = prepared;
    this.measured = measured;
    this.spending = spending;
    projection = prepared.hasBatteries() ? Optional.of(Projection.of(prepared)) : Optional.empty();
  }

  /** Returns a node's projected days, or NaN if it never runs flat. */
  private double days(int node) {
    double seconds = projection.map(known -> known.seconds().get(node)).orElse(NaN);
    return Double.isInfinite(seconds) ? NaN : seconds / Lifetime.SECONDS_PER_DAY;
  }

  /** Returns whether the nodes gather something, and that keeps all of them going for good. */
  boolean livesOnHarvest() {
    RadioModel radio = prepared.radio();
    boolean gathers =
        radio.harvest().isPresent()
            || spending.overNodes(node -> radio.battery(node).map(Battery::harvest).orElse(0.0))
                > 0;
    return gathers && firstToDie().isEmpty() && !measured.hasDeaths();
  }

  private OptionalInt firstToDie() {
    return projection.map(Projection::firstToDie).orElse(OptionalInt.empty());
  }

  /** Adds the lifetime and the parts of the energy to a row of the summary. */
  void addColumns(Table.Builder row) {
    OptionalInt first = firstToDie();
    row.number("lifetime_days", first.isPresent() ? days(first.getAsInt()) : NaN)
        .text("first_to_die", first.isPresent() ? prepared.topology().id(first.getAsInt()) : "")
        .text("lifetime_from", projection.map(known -> Spelling.of(known.source())).orElse(""))
        .text("lifetime_left_out", projection.isPresent() ? String.join("; ", leftOut()) : "");
    // Sending is among the released columns, and keeps its place there.
    for (EnergyPart part : EnergyPart.values()) {
      row.number(part.column(), spending.overNodes(node -> spending.rate(part, node)));
    }
    row.number("out_of_step_share", outOfStepShare());
  }

  /** Returns energy.csv, which has no rows if there are no batteries and only sending costs. */
  Table byNode() {
    RadioModel radio = prepared.radio();
    if (radio.chargesOnlyForSending()
        && radio.overheads().equals(Overheads.NONE)
        && projection.isEmpty()) {
      return Table.EMPTY;
    }
    Table.Builder table =
        new Table.Builder(prepared.nodes()).texts("node", prepared.topology()::id);
    for (EnergyPart part : EnergyPart.values()) {
      table.numbers(part.column(), node -> spending.rate(part, node));
    }
    return table
        .numbers("scanning_seconds", node -> measured.sums.mean(Tally.Extra.SCANNING_SECONDS, node))
        .numbers("lifetime_days", this::days)
        .build();
  }

  /** Returns what a real node's lifetime depends on, and this one's does not. */
  private List<String> leftOut() {
    Overheads overheads = prepared.radio().overheads();
    List<String> absent = new ArrayList<>();
    if (prepared.radio().drawsNoPower()) {
      absent.add("listening");
      absent.add("sleep");
    }
    if (overheads.basePower() == 0) {
      absent.add("base power");
    }
    if (overheads.sample() == 0) {
      absent.add("sampling");
    }
    if (overheads.selfDischarge() == 0) {
      absent.add("self-discharge");
    }
    if (!prepared.workload().changes().isEmpty()) {
      absent.add("changes during the run");
    }
    if (prepared.workload().budgetHorizon().isPresent()) {
      absent.add("what budget.node=harvest saves as the charge falls");
    }
    return absent;
  }

  private double outOfStepShare() {
    if (!measured.exists() || !prepared.setup().clocks().mac().keepsTime()) {
      return NaN;
    }
    double seconds =
        spending.overNodes(node -> measured.sums.mean(Tally.Extra.SCANNING_SECONDS, node));
    return seconds == 0
        ? 0
        : seconds / (prepared.nodes() * spending.meanLife() * prepared.period());
  }

  /** Returns a note if TSCH nodes lost their network, since scanning soon outweighs all else. */
  String note() {
    if (!(outOfStepShare() > 0)) {
      return "";
    }
    return "nodes scan for their network, out of step, for "
        + Summary.brief(100 * outOfStepShare())
        + "% of their time up";
  }
}
