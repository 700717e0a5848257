package io.hopsim.input.internal;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What a reader made of one file: its format, and what it used, assumed and ignored. */
public final class Account {
  private static final int MOST_NAMED = 12;

  private final String file;
  private final Consumer<String> warnings;
  private final Set<String> used = new LinkedHashSet<>();
  private final Set<String> assumed = new LinkedHashSet<>();
  private final Set<String> ignored = new LinkedHashSet<>();
  private final Set<String> inJoules = new LinkedHashSet<>();
  private final List<String> series = new ArrayList<>();
  private String format = "table";

  Account(String file, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
  }

  public void format(String name) {
    format = name;
  }

  public void used(String what) {
    used.add(what);
  }

  /** Records a choice that the file leaves little doubt about. */
  public void assumed(String what) {
    assumed.add(what);
  }

  /** Records a choice that may be wrong, and warns of it. */
  public void guessed(String what, String otherwise) {
    if (assumed.add(what)) {
      warn("assumed that " + what + "; " + otherwise);
    }
  }

  public void ignored(String what) {
    ignored.add(what);
  }

  /** Records something left out that the user may have counted on, and warns of it. */
  public void dropped(String what, String remedy) {
    if (ignored.add(what)) {
      warn("ignored " + what + "; " + remedy);
    }
  }

  public void warn(String message) {
    warnings.accept(file + ": " + message);
  }

  /** Records that a column's heading gave it a unit of energy or power. */
  public void inJoules(String column) {
    inJoules.add(column);
  }

  public List<String> columnsInJoules() {
    return List.copyOf(inJoules);
  }

  /** Records the span, mean and range of a series. */
  public void series(String description) {
    series.add(description);
  }

  /** Returns the summary, and then a line for each series. */
  public List<String> lines() {
    return Stream.concat(
            Stream.of(summary()), series.stream().map(line -> name() + ", " + line + "."))
        .toList();
  }

  private String name() {
    return file.replaceFirst(".*[/\\\\]", "");
  }

  /** Returns the account in one line, which does not depend on where the file is kept. */
  public String summary() {
    return name()
        + ": "
        + format
        + (used.isEmpty() ? "" : ". Used: " + some(used))
        + (assumed.isEmpty() ? "" : ". Assumed: " + String.join("; ", assumed))
        + (ignored.isEmpty() ? "" : ". Ignored: " + String.join("; ", ignored))
        + ".";
  }

  /** Lists the first few of what may be thousands. */
  public static String some(Collection<String> names) {
    return names.stream().limit(MOST_NAMED).collect(joining(", "))
        + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
  }
}
