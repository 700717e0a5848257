package io.hopsim.export.internal;

import io.hopsim.core.InputException;
import io.hopsim.planner.Plan;
import io.hopsim.planner.Planner;
import java.nio.file.Path;
import java.util.Locale;

/** The planner's MILP, for another solver. */
final class MilpModel extends Export {
  MilpModel(String format) {
    super(format, "." + format, "The MILP in " + format.toUpperCase(Locale.ROOT) + " format.");
  }

  @Override
  public void write(Subject subject, Path file) {
    Plan plan = subject.plan().orElseThrow(() -> new InputException("that case has no plan"));
    Planner.exportModel(subject.problem().orElseThrow(), plan.firmware(), file);
  }
}
