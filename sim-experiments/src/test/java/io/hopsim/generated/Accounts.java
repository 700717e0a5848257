package io.hopsim.generated;

import io.hopsim.agent.Message;
import io.hopsim.core.Nanos;
import io.hopsim.exchange.internal.repair.Hello;
import io.hopsim.radio.Battery;
import io.hopsim.radio.Frame;
import io.hopsim.radio.Overheads;
import io.hopsim.radio.RadioBill;
import io.hopsim.radio.RadioEvent;
import io.hopsim.radio.RadioState;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import io.hopsim.simulation.Workload;
import io.hopsim.simulation.internal.EnergyForecast;
import io.hopsim.study.internal.preparation.Forecasts;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.study.internal.preparation.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Holds a case's energy against its parts, its batteries and its bill. */
final class Accounts {
  private static final double ROUNDING = 1e-7;

  /** The share of the busiest node's energy by which a bill may differ from a mean over rounds. */
  private static final double NOISE = 0.01;

  /** The same where the bill is itself a mean, of the relays' detours in a thousand rounds. */
  private static final double NOISE_OF_DETOURS = 0.02;

  /** A bill that looks wrong after the first of these is measured again over the next. */
  private static final List<Integer> ROUNDS = List.of(200, 4000, 80_000);

  private static final int WARM_UP_ROUNDS = 10;
  private static final List<String> PARTS =
      List.of("transmit", "receive", "listen", "idle", "sleep", "base", "sample");

  private Accounts() {}

  /** Returns the sums that do not add up. */
  static List<String> imbalances(Outcome outcome, Simulation simulation) {
    List<String> gaps = new ArrayList<>();
    double total = outcome.number("energy_per_iteration").orElseThrow();
    double inSummary = 0;
    double byNode = 0;
    Table sheet = outcome.table(Sheet.ENERGY);
    for (String part : PARTS) {
      String column = part + "_energy_per_iteration";
      inSummary += outcome.number(column).orElseThrow();
      byNode += sheet.equals(Table.EMPTY) ? 0 : sheet.numbers(column).sum();
    }
    if (Math.abs(inSummary - total) > ROUNDING * total) {
      gaps.add("the parts come to " + inSummary + ", not " + total);
    }
    if (!sheet.equals(Table.EMPTY) && Math.abs(byNode - total) > ROUNDING * total) {
      gaps.add("energy.csv comes to " + byNode + ", not " + total);
    }
    Tally tally = simulation.run(0, 1);
    for (int node = 0; node < simulation.radio().topology().size(); node++) {
      Optional<Battery> battery = simulation.radio().battery(node);
      if (battery.isPresent()) {
        double income = battery.get().initial() + tally.mean(Tally.Node.HARVESTED, node);
        double accounted = accountedFor(tally, node);
        if (Math.abs(income - accounted) > ROUNDING * income) {
          gaps.add("node " + node + " had " + income + " and accounts for " + accounted);
        }
      }
    }
    return gaps;
  }

  private static double accountedFor(Tally tally, int node) {
    double energy =
        tally.mean(Tally.Node.REMAINING, node)
            + tally.mean(Tally.Node.SPILLED, node)
            + tally.mean(Tally.Extra.LEAKED, node)
            + tally.mean(Tally.Extra.BASE_ENERGY, node)
            + tally.mean(Tally.Extra.SAMPLE_ENERGY, node);
    for (RadioState state : RadioState.values()) {
      energy += tally.meanEnergy(state, node);
    }
    return energy;
  }

  /** Returns whether nodes tick together, and hopsim would project a lifetime from the bill. */
  static boolean hasExactBill(PreparedCase prepared) {
    return RadioBill.covers(prepared.simulation().mac())
        && prepared.workload().recording().isEmpty()
        && Forecasts.planned(prepared).isPresent()
        && Projection.of(prepared).source() == Projection.Source.BILL;
  }

  /** Returns where the bill differs from a long run in which all nodes stay up. */
  static List<String> errorsOfBill(Outcome outcome, PreparedCase prepared) {
    Simulation own = prepared.simulation();
    Workload workload = own.workload();
    Simulation steady =
        new Simulation(
            new Workload(
                workload.model(),
                Optional.empty(),
                workload.algorithm(),
                workload.firmware(),
                workload.budgets(),
                OptionalInt.empty(),
                List.of()),
            own.radio().onMains(),
            own.mac(),
            own.timing(),
            own.seed());
    double[] billed = Forecasts.planned(prepared).orElseThrow().radio();
    boolean hasDetours = !own.radio().isLossFree() && workload.firmware().depth() > 1;
    double allowed =
        (hasDetours ? NOISE_OF_DETOURS : NOISE) * Arrays.stream(billed).max().orElseThrow();
    List<String> errors = new ArrayList<>();
    for (int rounds : ROUNDS) {
      double[] spent =
          EnergyForecast.measured(
                  steady, WARM_UP_ROUNDS * prepared.every(), rounds * prepared.every())
              .radio();
      errors.clear();
      for (int node = 0; node < billed.length; node++) {
        if (Math.abs(billed[node] - spent[node]) > allowed) {
          errors.add("node " + node + " is billed " + billed[node] + " and spends " + spent[node]);
        }
      }
      if (errors.isEmpty()) {
        break;
      }
    }
    Overheads overheads = own.radio().overheads();
    double rest =
        overheads.sample() + overheads.basePower() * Nanos.toSeconds(own.timing().period());
    double total = Arrays.stream(billed).sum() + billed.length * rest;
    double planned = outcome.number("planned_energy_per_iteration").orElseThrow();
    if (Math.abs(planned - total) > ROUNDING * total) {
      errors.add("the summary plans " + planned + ", and the bill " + total);
    }
    return errors;
  }

  /**
   * Returns what each node pays in one trial for its data frames, which are all that budgets hold.
   */
  static double[] spentOnData(Simulation simulation, boolean withRetries) {
    double[] spent = new double[simulation.radio().topology().size()];
    simulation.trace(
        0,
        simulation.timing().iterations(),
        event -> {
          Message message = event.payload();
          if (event.kind() != RadioEvent.Kind.SEND || message == null || event.frame() > 0) {
            return;
          }
          boolean isRetry =
              event.header().attempt() > 0 && event.header().destination() != Frame.EVERYONE;
          if ((withRetries || !isRetry) && !(message.payload() instanceof Hello)) {
            boolean isEstimate = message.payload() == null || message.payload().isEstimate();
            spent[event.node()] +=
                simulation
                    .radio()
                    .sendingCost(
                        event.node(),
                        isEstimate ? Frame.Kind.ESTIMATE : Frame.Kind.OTHER,
                        simulation.payloadBytes(message));
          }
        });
    return spent;
  }
}
