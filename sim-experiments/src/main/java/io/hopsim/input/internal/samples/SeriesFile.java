package io.hopsim.input.internal.samples;

import io.hopsim.core.Nanos;
import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.FileRow;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.table.TextTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** A quantity that cannot be negative, measured over time. Each value holds until the next. */
public record SeriesFile(List<Step> steps, Account account) {
  /** The key that names the column of values. */
  public static final String COLUMN_KEY = "battery.harvest-column";

  /** The key that gives the unit of times that are plain numbers. */
  public static final String UNIT_KEY = "battery.harvest-time-unit";

  /** A step of more than this many usual ones is a gap in the record. */
  private static final int GAP_STEPS = 3;

  /** A value, and how long it holds. */
  public record Step(long nanos, double value) {}

  /**
   * What the scenario says about the file.
   *
   * @param heading that of the values, which is needed if there are several columns
   * @param missing the codes that stand for no reading
   */
  public record Request(
      Optional<String> heading, Optional<String> timeUnit, List<Double> missing) {}

  /** Reads a table of times and values. */
  public static SeriesFile read(Path path, Request request, Consumer<String> warnings) {
    InputFile file = new InputFile(path, warnings);
    NavigableMap<Double, Double> byTime =
        values(file, SeriesTable.find(file, request), request.missing());
    double[] times = byTime.keySet().stream().mapToDouble(time -> time).toArray();
    double[] values = byTime.values().stream().mapToDouble(value -> value).toArray();
    double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
    if (known.length < 2 || Nanos.LONGEST / 2e9 < byTime.lastKey() - byTime.firstKey()) {
      throw file.problem("needs values at two times or more, within a few years");
    }
    screen(file.account(), known, values.length);
    List<Step> steps = new ArrayList<>();
    // The series repeats, so its last value comes before its first.
    double held = known[known.length - 1];
    for (int i = 0; i < times.length; i++) {
      held = Double.isNaN(values[i]) ? held : values[i];
      int next = Math.min(i + 1, times.length - 1);
      long nanos = Math.max(1, Nanos.ofSeconds(times[next] - times[next - 1]));
      steps.add(new Step(nanos, Math.max(0, held)));
    }
    describe(file.account(), steps);
    return new SeriesFile(List.copyOf(steps), file.account());
  }

  /** Returns the values by their time in seconds, with NaN for no reading. */
  private static NavigableMap<Double, Double> values(
      InputFile file, TextTable table, List<Double> missing) {
    Clock clock = new Clock(file, table, Optional.of("set " + UNIT_KEY + " to s, ms, min, h or d"));
    List<FileRow> rows = new ArrayList<>();
    table.forEach(
        row -> {
          if (Cells.isNumber(row.text("d")) || Clock.startsWithDigit(row)) {
            rows.add(row);
          } else {
            file.account().ignored("lines with no time and no value");
          }
        });
    double[] times = clock.seconds(rows);
    Screening.checkOrder(file.account(), times);
    NavigableMap<Double, Double> values = new TreeMap<>();
    for (int i = 0; i < times.length; i++) {
      double written = rows.get(i).number("d").orElse(Double.NaN);
      double value = Screening.isCode(written, missing) ? Double.NaN : written;
      double earlier = values.getOrDefault(times[i], Double.NaN);
      if (Double.isNaN(earlier)) {
        values.put(times[i], value);
      } else if (earlier == value || Double.isNaN(value)) {
        file.account().assumed("a repeated row counts once");
      } else {
        throw rows.get(i)
            .problem(
                "this time comes twice, with two values; keep one, or add the date, the hour or"
                    + " the zone that tells them apart");
      }
    }
    return values;
  }

  private static void screen(Account account, double[] known, int rows) {
    if (known.length < rows) {
      String share = (rows - known.length) + " of " + rows + " rows";
      account.guessed(
          "the value before holds where there is no reading, in " + share,
          "write 0 there if nothing was gathered");
    }
    if (Arrays.stream(known).anyMatch(value -> value < 0)) {
      account.assumed("negative values are zero");
    }
    Screening.warn(
        account,
        Screening.wild(known).map(Screening::brief).stream().toList(),
        Screening.stuck(known, /* hasNights= */ true).map(how -> "the harvest " + how).stream()
            .toList());
  }

  private static void describe(Account account, List<Step> steps) {
    double cycle = 0;
    double sum = 0;
    Step longest = steps.get(0);
    for (Step step : steps) {
      cycle += Nanos.toSeconds(step.nanos());
      sum += Nanos.toSeconds(step.nanos()) * step.value();
      longest = step.nanos() > longest.nanos() ? step : longest;
    }
    DoubleSummaryStatistics range = steps.stream().mapToDouble(Step::value).summaryStatistics();
    String values = Screening.describe(sum / cycle, range);
    account.series("harvest: a cycle of " + Screening.duration(cycle) + ", " + values);
    // The last step only copies the length of the one before.
    long[] lengths =
        steps.stream().limit(steps.size() - 1).mapToLong(Step::nanos).sorted().toArray();
    long usual = lengths[(lengths.length - 1) / 2];
    if (longest.nanos() / GAP_STEPS > usual) {
      account.guessed(
          "the value "
              + Screening.brief(longest.value())
              + " holds through a gap of "
              + Screening.duration(Nanos.toSeconds(longest.nanos()))
              + ", the longest, where the usual step is "
              + Screening.duration(Nanos.toSeconds(usual)),
          "otherwise fill the gaps, or keep a stretch that has none");
    }
  }
}
