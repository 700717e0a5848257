package io.hopsim.study;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A progress bar on standard error. In a log or an IDE it prints a line now and then instead. */
final class Progress implements AutoCloseable {
  private final ProgressBar bar;
  private final boolean terminal = System.getenv("HOPSIM_TERMINAL") != null;

  private String shown = "";

  Progress(long done, long total) {
    bar =
        new ProgressBarBuilder()
            .setTaskName("simulating")
            .setInitialMax(total)
            .startsFrom(done, Duration.ZERO)
            .setUnit(" trials", 1)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(terminal ? 200 : 5000)
            .setConsumer(new DelegatingProgressBarConsumer(this::show, 79))
            .build();
  }

  private synchronized void show(String line) {
    if (!line.equals(shown)) {
      System.err.print(terminal ? "\r" + line : line + "\n");
    }
    shown = line;
  }

  void advance(int trials) {
    bar.stepBy(trials);
  }

  @Override
  public void close() {
    bar.close();
    System.err.print(terminal ? "\n" : "");
  }
}
