package io.hopsim.results;

import java.util.OptionalDouble;

/** What variants are compared on. */
enum Criterion {
  ACCURACY("Accuracy", "steady_msd_db", " dB"),
  ITERATIONS("Iterations to converge", "iterations_to_converge", ""),
  TIME("Time to converge", "seconds_to_converge", " s"),
  ENERGY("Energy to converge", "energy_to_converge", ""),
  LIFETIME("Time to the first death", "first_death_seconds", " s");

  final String title;
  final String column;
  final String unit;

  Criterion(String title, String column, String unit) {
    this.title = title;
    this.column = column;
    this.unit = unit;
  }

  OptionalDouble of(Outcome outcome) {
    return this == ACCURACY ? outcome.msdDb() : outcome.number(column);
  }

  /** Lower is better. A network in which no node dies outlives all others. */
  OptionalDouble badness(Outcome outcome) {
    if (this != LIFETIME) {
      return of(outcome);
    }
    return outcome.number("death_share").isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(-of(outcome).orElse(Double.POSITIVE_INFINITY));
  }

  String show(Outcome outcome) {
    OptionalDouble value = of(outcome);
    if (value.isEmpty()) {
      return "none in the run";
    }
    String number = this == ACCURACY ? Summary.decibels(value) : Summary.brief(value.getAsDouble());
    return number + (this == ENERGY ? " " + outcome.text("energy_unit") : unit);
  }
}
