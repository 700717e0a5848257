package io.hopsim.report;

import static java.util.stream.Collectors.joining;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.Svg;
import io.hopsim.report.internal.figures.MapFigure;
import io.hopsim.report.internal.figures.PhaseMap;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Summary;
import io.hopsim.results.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One case's repairs in the page: a map of each phase, and a table of how long each repair took.
 *
 * @param name what the names of its figures start with
 */
record Replay(Outcome outcome, String name, Gallery gallery) {
  private static final int MOST_ROWS = 16;

  /** The changes of plan whose maps show in print and without scripts, and get files. */
  private static final int MOST_STILL_CHANGES = 2;

  String html() {
    boolean isMapped = outcome.table(Sheet.NODES).rows() <= MapFigure.MOST_NODES;
    return "<div class=\"replay\""
        + Html.belongingTo(outcome)
        + ">\n"
        + Html.element("h3", "The first trial of " + outcome.label())
        + (isMapped ? maps() : "")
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
    IntStream.range(1, phases.rows())
        .filter(row -> !phases.text("plan", row).equals(phases.text("plan", row - 1)))
        .limit(MOST_STILL_CHANGES)
        .forEach(row -> stills.addAll(List.of(row - 1, row)));
    return stills.isEmpty() ? Set.of(phases.rows() - 1) : stills;
  }

  private String table() {
    Table repairs = outcome.table(Sheet.REPAIRS);
    int rows = Math.min(MOST_ROWS, repairs.rows());
    StringBuilder html = new StringBuilder("<div><div class=\"scroll\"><table>\n");
    html.append(
        row("th", List.of("Event", "At", "Rounds", "Seconds", "Call", "Done", "Plan", "Nodes")));
    for (int row = 0; row < rows; row++) {
      html.append(row("td", cells(repairs, row)));
    }
    String note =
        "At, Call and Done are the iterations of the event, of the first call for another plan,"
            + " and of the last node's change to it. Nodes counts those that changed.";
    int more = repairs.rows() - rows;
    if (more > 0) {
      note += " repairs.csv has " + more + " more";
      int leftOut = (int) repairs.numbers("rows_left_out").sum();
      note += leftOut > 0 ? ", and leaves out the " + leftOut + " after those." : ".";
    }
    return html + "</table></div>\n" + Html.element("small", note) + "</div>\n";
  }

  private static List<String> cells(Table repairs, int row) {
    boolean isFresh = repairs.number("cause_iteration", row).isPresent();
    String event =
        "Node " + repairs.text("node", row) + " " + event(repairs.text("cause", row), isFresh);
    boolean isCalled = repairs.number("plan", row).isPresent();
    boolean isFollowed = repairs.number("seconds_to_repair", row).isPresent();
    if (!isFollowed) {
      event += isCalled ? "; nobody follows the call" : "; no repair";
    }
    return List.of(
        event,
        repairs.text("cause_iteration", row),
        repairs.text("rounds_to_repair", row),
        isFollowed ? Summary.brief(repairs.number("seconds_to_repair", row).orElseThrow()) : "",
        repairs.text("first_call_iteration", row),
        repairs.text("last_change_iteration", row),
        repairs.text("plan", row),
        isFollowed ? repairs.text("nodes_followed", row) : "");
  }

  private static String event(String cause, boolean isFresh) {
    return switch (cause) {
      case "failure" -> isFresh ? "fails" : "is still down";
      case "battery" -> isFresh ? "runs flat" : "is still flat";
      case "false-alarm" -> "is given up alive";
      default -> isFresh ? "returns" : "asks to come back";
    };
  }

  private static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> Html.element(tag, cell).strip())
        .collect(joining("", "<tr>", "</tr>\n"));
  }
}
