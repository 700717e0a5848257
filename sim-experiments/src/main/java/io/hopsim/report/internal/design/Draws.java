package io.hopsim.report.internal.design;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.internal.Digits;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The cases of one design: a single one, or one for each network of an ensemble. */
record Draws(List<Outcome> cases) {
  boolean isSingle() {
    return cases.size() == 1;
  }

  Outcome first() {
    return cases.get(0);
  }

  Draws where(Predicate<Outcome> test) {
    return new Draws(cases.stream().filter(test).toList());
  }

  int count() {
    return cases.size();
  }

  /** Returns " in 3 of 50" for some of these cases, and nothing for all. */
  String share(Draws some) {
    return some.count() == count() ? "" : " in " + some.count() + " of " + count();
  }

  /** Returns a column's figures in all cases together. */
  DoubleSummaryStatistics figures(Sheet sheet, String column) {
    return cases.stream()
        .flatMapToDouble(each -> each.table(sheet).numbers(column))
        .summaryStatistics();
  }

  /** Returns one figure for each case, and leaves out those that are not finite. */
  DoubleSummaryStatistics figures(ToDoubleFunction<Outcome> figure) {
    return cases.stream().mapToDouble(figure).filter(Double::isFinite).summaryStatistics();
  }

  /** Returns "2" or "2 to 5". */
  static String range(DoubleSummaryStatistics figures, DoubleFunction<String> format) {
    String least = format.apply(figures.getMin());
    String most = format.apply(figures.getMax());
    return least.equals(most) ? most : least + " to " + most;
  }

  static String range(DoubleSummaryStatistics figures) {
    return range(figures, Digits::brief);
  }

  /** Returns "1 hop" or "2 to 5 hops". */
  static String counted(String amount, String noun) {
    return amount + " " + noun + (amount.equals("1") ? "" : "s");
  }
}
