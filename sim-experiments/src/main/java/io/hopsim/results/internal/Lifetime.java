package io.hopsim.results.internal;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The time to a case's first flat battery: as simulated if every trial got there, and otherwise as
 * projected. Folders of 0.1.0 and 0.2.0 have no projection.
 */
public record Lifetime(Outcome outcome) {
  public static final double SECONDS_PER_DAY = 86_400;
  public static final double DAYS_PER_YEAR = 365.25;

  /** How well a projection from a probe agrees with simulated deaths. */
  private static final double PROBE_ERROR = 0.02;

  /** Trials that outlive a projection by this factor have shown that it does not hold. */
  private static final double REFUTING = 1.05;

  public boolean hasBatteries() {
    return outcome.number("death_share").isPresent() || hasProjection();
  }

  public boolean hasProjection() {
    return !outcome.text("lifetime_from").isEmpty();
  }

  public boolean livesOnHarvest() {
    return outcome.text("harvest_suffices").equals("true");
  }

  /** Returns whether the lifetime is the projection's, for want of a death in every trial. */
  public boolean isProjected() {
    return hasProjection() && deathShare() < 1 && !isRefuted();
  }

  /** Returns whether trials went another way than projected, as they can after a change. */
  public boolean isRefuted() {
    if (!hasProjection() || outcome.number("trials").isEmpty()) {
      return false;
    }
    double death = outcome.number("first_death_seconds").orElse(Double.POSITIVE_INFINITY);
    // With few iterations, it matters when in a round the energy goes.
    double round = period() * outcome.number("relay_every").orElse(1);
    boolean outlived = Math.min(death, runSeconds()) > REFUTING * projectedSeconds() + round;
    return outlived || REFUTING * death + round < projectedSeconds();
  }

  /** Returns the lifetime; infinite if no battery runs flat, as far as is known. */
  public double seconds() {
    return isProjected()
        ? projectedSeconds()
        : outcome.number("first_death_seconds").orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the lifetime's 95% half-width, as a share of it; NaN if that is unknown. */
  public double relativeSpread() {
    if (isProjected()) {
      return outcome.text("lifetime_from").equals("probe") ? PROBE_ERROR : 0;
    }
    return outcome.number("first_death_seconds_ci").orElse(Double.NaN) / seconds();
  }

  /** Returns the time that the run covers, or under {@code plan} would cover. */
  public double runSeconds() {
    return outcome.number("iterations").orElse(0) * period();
  }

  /** Returns the nodes that die first, of which there are several if they die together. */
  public List<String> firstToDie() {
    Table nodes = outcome.table(isProjected() ? Sheet.ENERGY : Sheet.NODES);
    String column = isProjected() ? "lifetime_days" : "first_death_seconds";
    OptionalDouble earliest = nodes.numbers(column).min();
    List<String> first = new ArrayList<>();
    for (int row = 0; row < nodes.rows() && earliest.isPresent(); row++) {
      if (nodes.number(column, row).equals(earliest)) {
        first.add(nodes.text("node", row));
      }
    }
    return first;
  }

  private double projectedSeconds() {
    return outcome.number("lifetime_days").orElse(Double.POSITIVE_INFINITY) * SECONDS_PER_DAY;
  }

  private double deathShare() {
    return outcome.number("death_share").orElse(0);
  }

  private double period() {
    return outcome.number("iteration_seconds").orElse(0);
  }
}
