package io.hopsim.report;

import static java.util.stream.Collectors.joining;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.Svg;
import io.hopsim.report.internal.maps.MapFigure;
import io.hopsim.report.internal.maps.PhaseMap;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Summary;
import io.hopsim.results.Table;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One case's repairs in the page: a map of each phase, and a table of how long each repair took.
 *
 * @param name what the names of its figures start with
 */
record Replay(Outcome outcome, String name, Gallery gallery) {
  private static final int MOST_ROWS = 16;

  /** What a phone shows without scrolling comes first. */
  private static final List<String> HEADINGS =
      List.of("Event", "At", "Rounds", "Seconds", "Call", "Done", "Plan", "Nodes");

  private static final String KEY =
      "Rounds and Seconds are the time to repair. At, Call and Done are the iterations of the"
          + " event, of the first call for another plan, and of the last node's change to it. Plan"
          + " is the one called for, where 0 is the original, and Nodes counts those that changed"
          + " to it.";

  /** The changes of plan whose maps show in print and without scripts, and get files. */
  private static final int MOST_STILL_CHANGES = 2;

  String html() {
    boolean isMapped = outcome.table(Sheet.NODES).rows() <= MapFigure.MOST_NODES;
    return "<div class=\"replay\""
        + Html.belongingTo(outcome)
        + ">\n"
        + Html.element("h3", "The first trial of " + outcome.label())
        + (isMapped
            ? maps()
            : Html.element("p", "The network is too large to map; see phases.csv."))
        + table()
        + "</div>\n";
  }

  private String maps() {
    Table phases = outcome.table(Sheet.PHASES);
    List<Figure> figures = PhaseMap.of(outcome, name);
    Set<Integer> stills = stills(phases);
    String maps =
        IntStream.range(0, figures.size())
            .parallel()
            .mapToObj(row -> phase(row, figures.get(row), stills.contains(row)))
            .collect(joining());
    String end = phases.text("last_iteration", phases.rows() - 1);
    if (!end.equals(outcome.text("iterations"))) {
      maps += Html.element("small", "The maps stop at iteration " + end + ", before the run ends.");
    }
    return "<div class=\"phases\">\n" + maps + "</div>\n";
  }

  private String phase(int row, Figure figure, boolean isStill) {
    Table phases = outcome.table(Sheet.PHASES);
    return (isStill ? "<div class=\"phase still\"" : "<div class=\"phase\"")
        + Html.data("first", (int) phases.number("first_iteration", row).orElseThrow())
        + Html.data("last", (int) phases.number("last_iteration", row).orElseThrow())
        + ">"
        + (isStill ? gallery.publish(figure) : Gallery.element(figure, Svg.of(figure)))
        + "</div>\n";
  }

  /** Returns the phases before and after the first changes of plan, or else the last one. */
  private static Set<Integer> stills(Table phases) {
    Set<Integer> stills = new HashSet<>();
    int changes = 0;
    for (int row = 1; row < phases.rows() && changes < MOST_STILL_CHANGES; row++) {
      if (!phases.text("plan", row).equals(phases.text("plan", row - 1))) {
        stills.addAll(List.of(row - 1, row));
        changes++;
      }
    }
    return stills.isEmpty() ? Set.of(phases.rows() - 1) : stills;
  }

  private String table() {
    Table repairs = outcome.table(Sheet.REPAIRS);
    int shown = Math.min(MOST_ROWS, repairs.rows());
    StringBuilder rows = new StringBuilder(Html.row("th", "", HEADINGS));
    for (int row = 0; row < shown; row++) {
      rows.append(Html.row("td", "", cells(repairs, row)));
    }
    return "<div>"
        + Html.table(rows)
        + Html.element("small", KEY + rest(repairs, shown))
        + "</div>\n";
  }

  /** Says where the rows are that the page has no room for. */
  private static String rest(Table repairs, int shown) {
    if (shown == repairs.rows()) {
      return "";
    }
    int leftOut = (int) repairs.numbers("rows_left_out").sum();
    String ending = leftOut > 0 ? ", and leaves out the " + leftOut + " after those." : ".";
    return " repairs.csv has " + (repairs.rows() - shown) + " more" + ending;
  }

  private static List<String> cells(Table repairs, int row) {
    String event = "Node " + repairs.text("node", row) + " " + cause(repairs, row);
    OptionalDouble seconds = repairs.number("seconds_to_repair", row);
    if (seconds.isEmpty()) {
      boolean isCalled = repairs.number("first_call_iteration", row).isPresent();
      event += isCalled ? "; nobody follows the call" : "; no repair";
    }
    return List.of(
        event,
        repairs.text("cause_iteration", row),
        repairs.text("rounds_to_repair", row),
        seconds.isPresent() ? Summary.brief(seconds.getAsDouble()) : "",
        repairs.text("first_call_iteration", row),
        repairs.text("last_change_iteration", row),
        repairs.text("plan", row),
        seconds.isPresent() ? repairs.text("nodes_followed", row) : "");
  }

  /** A cause with no iteration is an earlier one, whose repair a later plan has undone. */
  private static String cause(Table repairs, int row) {
    boolean isNew = repairs.number("cause_iteration", row).isPresent();
    String cause = repairs.text("cause", row);
    return switch (cause) {
      case "failure" -> isNew ? "fails" : "is still down";
      case "battery" -> isNew ? "runs flat" : "is still flat";
      case "return" -> isNew ? "returns" : "asks to come back";
      case "false-alarm" -> "is given up, though alive";
      case "comeback" -> "asks to come back";
      default -> "(" + cause + ")";
    };
  }
}
