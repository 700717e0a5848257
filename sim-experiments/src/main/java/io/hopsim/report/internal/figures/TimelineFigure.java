package io.hopsim.report.internal.figures;

import io.hopsim.report.internal.canvas.Figure;
import io.hopsim.report.internal.canvas.Style;
import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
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

/** Who sends what in the first iterations. Colour follows an estimate from hop to hop. */
public final class TimelineFigure {
  /** Iterations this much longer than their frames would leave the frames too thin to see. */
  private static final double MOST_IDLE = 12;

  private TimelineFigure() {}

  public static List<Figure> of(List<Outcome> all) {
    List<Outcome> outcomes =
        all.stream().filter(outcome -> outcome.table(Sheet.TIMELINE).rows() > 0).toList();
    // Cases of like length share an axis, so that the shorter iteration shows as shorter.
    double longest = outcomes.stream().mapToDouble(TimelineFigure::span).max().orElse(0);
    List<Figure> figures = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      double span = span(outcome) > longest / 3 ? longest : span(outcome);
      figures.add(figure("timeline-" + (figures.size() + 1), outcome, span));
    }
    return figures;
  }

  private static double period(Outcome outcome) {
    return outcome.number("iteration_seconds").orElseThrow();
  }

  private static double span(Outcome outcome) {
    Table frames = outcome.table(Sheet.TIMELINE);
    double period = period(outcome);
    double last = frames.numbers("end_seconds").max().orElseThrow();
    double firstRound =
        frames.numbers("end_seconds").filter(end -> end <= period).max().orElse(period);
    return period > MOST_IDLE * firstRound
        ? 1.2 * firstRound
        : period * Math.ceil(last / period - 1e-6);
  }

  private static Figure figure(String name, Outcome outcome, double span) {
    Table frames = outcome.table(Sheet.TIMELINE);
    List<String> senders =
        IntStream.range(0, frames.rows())
            .mapToObj(row -> frames.text("node", frames.rows() - 1 - row))
            .distinct()
            .toList();
    double scale = span < 1 ? 1000 : 1;
    NumberAxis time = Style.axis("Simulated time (" + (span < 1 ? "ms" : "s") + ")");
    time.setRange(0, scale * span * 1.005);
    NumberAxis rows = Style.categories("Sender", senders);
    rows.setRange(-0.6, senders.size() - 0.4);
    XYPlot plot = new XYPlot(new DefaultXYDataset(), time, rows, new XYLineAndShapeRenderer());
    Set<Integer> iterations = new TreeSet<>();
    for (int row = 0; row < frames.rows(); row++) {
      double start = scale * frames.number("start_seconds", row).orElseThrow();
      double end = scale * frames.number("end_seconds", row).orElseThrow();
      if (start < scale * span) {
        int iteration = (int) frames.number("origin_iteration", row).orElseThrow();
        int line = senders.indexOf(frames.text("node", row));
        boolean relay = !frames.text("origin", row).equals(frames.text("node", row));
        Color colour = Style.colour(iteration - 1);
        Color fill =
            relay ? new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 70) : colour;
        iterations.add(iteration);
        Color edge = relay ? colour : Color.WHITE;
        plot.addAnnotation(
            new XYBoxAnnotation(
                start, line - 0.36, end, line + 0.36, Style.solid(0.8), edge, fill));
        String origin = Style.label(frames.text("origin", row), 8);
        if (relay && (end - start) / (scale * span) * 360 > 9 * origin.length()) {
          XYTextAnnotation text = new XYTextAnnotation(origin, (start + end) / 2, line);
          text.setFont(Style.SMALL);
          plot.addAnnotation(text);
        }
      }
    }
    for (int boundary = 1;
        boundary * period(outcome) <= Math.min(span, span(outcome)) * 1.001;
        boundary++) {
      plot.addDomainMarker(
          new ValueMarker(scale * boundary * period(outcome), Style.INK, Style.dashed(0.8)));
    }
    LegendItemCollection legend = new LegendItemCollection();
    for (int iteration : iterations) {
      String opening = legend.getItemCount() == 0 ? "estimate of iteration " : "";
      legend.add(new LegendItem(opening + iteration, Style.colour(iteration - 1)));
    }
    plot.setFixedLegendItems(legend);
    JFreeChart chart = Style.chart(outcome.label(), plot);
    plot.setDomainGridlinesVisible(false);
    DoubleStream broadcasts = outcome.table(Sheet.NODES).numbers("broadcasts_per_iteration");
    boolean isPartial = broadcasts.filter(count -> count > 0).count() > senders.size();
    String some = isPartial ? " Only " + senders.size() + " senders are shown." : "";
    return new Figure(
        name,
        caption(outcome) + some,
        chart,
        Math.max(0.2, 0.075 * senders.size()),
        Optional.of(outcome),
        Sheets.rows(frames, frames.columns().toArray(String[]::new)),
        List.of(),
        area -> {});
  }

  private static String caption(Outcome outcome) {
    return "The first frames of "
        + outcome.label()
        + ". Pale frames are relays, marked with their origin where it fits. Dashed lines end"
        + " iterations.";
  }
}
