package io.hopsim.report.internal.figures;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.Style;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultXYDataset;

/**
 * Who sends what, and when. In the first iterations, colour follows an estimate from hop to hop. In
 * a single round, it tells what each frame carries.
 */
public final class TimelineFigure {
  /** Iterations this much longer than their frames would leave the frames too thin to see. */
  private static final double MOST_IDLE = 12;

  /** The time shown beyond the last frame, as a factor. */
  private static final double MARGIN = 1.2;

  /** Half of a frame's height, where a sender's line is 1. */
  private static final double HALF_HEIGHT = 0.36;

  /** Below this share of the axis, a white edge would cover a frame. */
  private static final double THIN = 0.01;

  /** The share of the axis that a character of an origin's name needs. */
  private static final double CHARACTER = 0.025;

  private final Outcome outcome;
  private final boolean isOneRound;
  private final Table frames;
  private final double period;

  /** The iteration in which the first frame starts. Time counts from its beginning. */
  private final long firstIteration;

  private TimelineFigure(Outcome outcome) {
    this.outcome = outcome;
    isOneRound = outcome.table(Sheet.ROUND).rows() > 0;
    frames = outcome.table(isOneRound ? Sheet.ROUND : Sheet.TIMELINE);
    period = outcome.number("iteration_seconds").orElseThrow();
    double first = frames.numbers("start_seconds").min().orElseThrow();
    firstIteration = 1 + (long) Math.floor(first / period + 1e-6);
  }

  public static List<Figure> of(List<Outcome> outcomes) {
    List<TimelineFigure> timelines =
        outcomes.stream()
            .filter(each -> each.table(Sheet.TIMELINE).rows() + each.table(Sheet.ROUND).rows() > 0)
            .map(TimelineFigure::new)
            .toList();
    // Cases of like length share an axis, so that the shorter iteration shows as shorter.
    double longest = timelines.stream().mapToDouble(TimelineFigure::span).max().orElse(0);
    List<Figure> figures = new ArrayList<>();
    for (TimelineFigure timeline : timelines) {
      double span = timeline.span() > longest / 3 ? longest : timeline.span();
      figures.add(timeline.figure("timeline-" + (figures.size() + 1), span));
    }
    return figures;
  }

  private double seconds(String column, int row) {
    return frames.number(column, row).orElseThrow() - (firstIteration - 1) * period;
  }

  /** Returns the seconds that are worth showing. */
  private double span() {
    double[] ends =
        IntStream.range(0, frames.rows()).mapToDouble(row -> seconds("end_seconds", row)).toArray();
    double last = DoubleStream.of(ends).max().orElseThrow();
    double wholeIterations = period * Math.ceil(last / period - 1e-6);
    if (isOneRound) {
      return Math.min(MARGIN * last, wholeIterations);
    }
    double busy = DoubleStream.of(ends).filter(end -> end <= period).max().orElse(period);
    return period > MOST_IDLE * busy ? MARGIN * busy : wholeIterations;
  }

  private Figure figure(String name, double span) {
    List<Integer> shown =
        IntStream.range(0, frames.rows())
            .filter(row -> seconds("start_seconds", row) < span)
            .boxed()
            .toList();
    List<String> senders =
        new ArrayList<>(shown.stream().map(row -> frames.text("node", row)).distinct().toList());
    // The axis counts upwards, and the first sender belongs at the top.
    Collections.reverse(senders);
    double scale = span < 1 ? 1000 : 1;
    String what = firstIteration == 1 ? "Simulated time" : "Time from iteration " + firstIteration;
    NumberAxis time = Style.axisUpTo(what + (span < 1 ? " (ms)" : " (s)"), scale * span * 1.005);
    NumberAxis lines = Style.categories("Sender", senders);
    lines.setRange(-0.6, senders.size() - 0.4);
    XYPlot plot = new XYPlot(new DefaultXYDataset(), time, lines, new XYLineAndShapeRenderer());
    for (int row : shown) {
      addFrame(plot, row, senders.indexOf(frames.text("node", row)), scale);
    }
    int ended = (int) (1.001 * Math.min(span, span()) / period);
    for (int iteration = 1; iteration <= ended; iteration++) {
      plot.addDomainMarker(
          new ValueMarker(scale * iteration * period, Style.INK, Style.dashed(0.8)));
    }
    plot.setFixedLegendItems(legend(shown));
    JFreeChart chart = Style.chart(outcome.label(), plot);
    plot.setDomainGridlinesVisible(false);
    return new Figure(
        name,
        caption(shown, senders.size(), ended > 0),
        chart,
        Math.max(0.2, 0.075 * senders.size()),
        Optional.of(outcome),
        Sheets.rows(frames, frames.columns().toArray(String[]::new)),
        List.of(),
        area -> {});
  }

  private void addFrame(XYPlot plot, int row, int line, double scale) {
    double start = scale * seconds("start_seconds", row);
    double end = scale * seconds("end_seconds", row);
    double share = (end - start) / plot.getDomainAxis().getUpperBound();
    Color colour = isOneRound ? Cargo.of(frames, row).colour() : Style.colour(iteration(row) - 1);
    Color pale = new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 70);
    Color fill = isPale(row) ? pale : colour;
    Color edge = isPale(row) ? colour : Color.WHITE;
    plot.addAnnotation(
        new XYBoxAnnotation(
            start,
            line - HALF_HEIGHT,
            end,
            line + HALF_HEIGHT,
            Style.solid(share < THIN ? 1.2 : 0.8),
            share < THIN ? fill : edge,
            fill));
    String origin = Style.label(frames.text("origin", row), 8);
    if (isRelay(row) && share > CHARACTER * origin.length()) {
      XYTextAnnotation text = new XYTextAnnotation(origin, (start + end) / 2, line);
      text.setFont(Style.SMALL);
      plot.addAnnotation(text);
    }
  }

  private int iteration(int row) {
    return (int) frames.number("origin_iteration", row).orElseThrow();
  }

  private boolean isRelay(int row) {
    return isOneRound
        ? Cargo.of(frames, row) == Cargo.RELAYED
        : !frames.text("origin", row).equals(frames.text("node", row));
  }

  private boolean isPale(int row) {
    return isOneRound ? frames.number("attempt", row).orElse(0) > 0 : isRelay(row);
  }

  private LegendItemCollection legend(List<Integer> shown) {
    LegendItemCollection legend = new LegendItemCollection();
    if (isOneRound) {
      for (Cargo cargo : shown.stream().map(row -> Cargo.of(frames, row)).distinct().toList()) {
        legend.add(new LegendItem(cargo.word(), cargo.colour()));
      }
      return legend;
    }
    for (int iteration : shown.stream().map(this::iteration).distinct().sorted().toList()) {
      String opening = legend.getItemCount() == 0 ? "estimate of iteration " : "";
      legend.add(new LegendItem(opening + iteration, Style.colour(iteration - 1)));
    }
    return legend;
  }

  private String caption(List<Integer> shown, int senders, boolean hasDashes) {
    String caption =
        (isOneRound ? "One round of " : "The first frames of ") + outcome.label() + ".";
    if (shown.stream().anyMatch(this::isPale)) {
      caption += isOneRound ? " Pale frames are retries and repeats." : " Pale frames are relays.";
    }
    if (shown.stream().anyMatch(this::isRelay)) {
      caption += " A relay is marked with its origin where that fits.";
    }
    if (hasDashes) {
      caption += " Dashed lines end iterations.";
    }
    long all = new NodeRoles(outcome).senders();
    return all > senders
        ? caption + " Only " + senders + " of the " + all + " senders are shown."
        : caption;
  }
}
