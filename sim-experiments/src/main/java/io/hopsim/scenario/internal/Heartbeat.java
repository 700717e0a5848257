package io.hopsim.scenario.internal;

import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** Says now and then that a long step is still at work. A short one passes in silence. */
public final class Heartbeat {
  private static final int SECONDS = 5;

  private Heartbeat() {}

  /** Runs a step. */
  public static void during(String activity, Runnable step) {
    awaiting(
        activity,
        () -> {
          step.run();
          return activity;
        });
  }

  /** Runs a step, and returns its result. */
  public static <T> T awaiting(String activity, Supplier<T> step) {
    return awaiting(() -> activity, step);
  }

  /** As the other, for a step that can say how far it has come. */
  public static <T> T awaiting(Supplier<String> activity, Supplier<T> step) {
    Timer timer = new Timer("heartbeat", true);
    timer.schedule(
        new TimerTask() {
          private int beats;

          @Override
          public void run() {
            // After a minute, a line in each minute is enough.
            if (++beats * SECONDS <= 60 || beats * SECONDS % 60 == 0) {
              LoggerFactory.getLogger(Heartbeat.class)
                  .info("still {} after {} s", activity.get(), beats * SECONDS);
            }
          }
        },
        SECONDS * 1000L,
        SECONDS * 1000L);
    try {
      return step.get();
    } finally {
      timer.cancel();
    }
  }
}
