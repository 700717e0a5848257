package io.hopsim.export.internal;

import java.util.List;

/** The exports and traces that are built in. */
public final class Exports {
  /** What {@code output.export} offers. */
  public static final List<Export> FILES =
      List.of(
          new MilpModel("lp"),
          new MilpModel("mps"),
          new CHeader(),
          new GraphMlPlan(),
          new DotPlan(),
          new MatResults());

  /** What {@code output.trace} offers. */
  public static final List<Export> TRACES = List.of(new EventLog(), new PcapTrace());

  private Exports() {}
}
