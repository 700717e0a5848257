package io.hopsim.spark;

import io.hopsim.cli.Main;
import java.util.Optional;

/** The hopsim command for spark-submit. The driver plans and reports, and executors simulate. */
public final class SparkMain {
  private SparkMain() {}

  /** Takes the same arguments as the hopsim launcher. */
  public static void main(String[] args) {
    System.exit(Main.execute(Optional.of(new SparkWorkers()), args));
  }
}
