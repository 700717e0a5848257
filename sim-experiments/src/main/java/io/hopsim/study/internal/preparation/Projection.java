package io.hopsim.study.internal.preparation;

import io.hopsim.radio.BatteryLife;
import io.hopsim.radio.Overheads;
import io.hopsim.simulation.internal.EnergyForecast;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;

/**
 * When each battery will run flat, if its node goes on spending as it does while all are up.
 *
 * @param seconds by node; infinite for one that has no battery, or lives on its harvest
 */
public record Projection(List<Double> seconds, Source source) {
  /** Where the spending comes from. */
  public enum Source {
    /** Arithmetic on the nodes' tables. */
    BILL,
    /** A short simulation. */
    PROBE
  }

  /** Projects a case that has batteries. */
  public static Projection of(PreparedCase prepared) {
    Source source = Forecasts.isExact(prepared) ? Source.BILL : Source.PROBE;
    EnergyForecast forecast =
        source == Source.BILL
            ? Forecasts.planned(prepared).orElseThrow()
            : Forecasts.probed(prepared, prepared.workload().budgets());
    List<Double> seconds = lifetimes(prepared, forecast);
    if (prepared.workload().budgetHorizon().isPresent()) {
      // A node that spends less as its charge falls lives on, if it can afford to be silent.
      List<Double> noBudgets = Collections.nCopies(prepared.nodes(), 0.0);
      List<Double> silent = lifetimes(prepared, Forecasts.probed(prepared, noBudgets));
      for (int node = 0; node < seconds.size(); node++) {
        if (silent.get(node).isInfinite()) {
          seconds.set(node, Double.POSITIVE_INFINITY);
        }
      }
    }
    return new Projection(List.copyOf(seconds), source);
  }

  private static List<Double> lifetimes(PreparedCase prepared, EnergyForecast forecast) {
    Overheads overheads = prepared.radio().overheads();
    double[] radios = forecast.radio();
    List<Double> seconds = new ArrayList<>();
    for (int node = 0; node < radios.length; node++) {
      double load = (radios[node] + overheads.sample()) / prepared.period() + overheads.basePower();
      seconds.add(BatteryLife.seconds(prepared.radio(), node, load));
    }
    return seconds;
  }

  /** Returns the seconds until so many batteries are flat, as if no death changed a node's load. */
  public double secondsUntil(int deaths) {
    return seconds.stream().sorted().toList().get(deaths - 1);
  }

  /** Returns the node that dies first, unless none does. */
  public OptionalInt firstToDie() {
    double first = secondsUntil(1);
    return Double.isInfinite(first) ? OptionalInt.empty() : OptionalInt.of(seconds.indexOf(first));
  }
}
