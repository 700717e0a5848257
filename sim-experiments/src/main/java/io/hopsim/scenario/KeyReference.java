package io.hopsim.scenario;

import io.hopsim.input.TextFile;
import io.hopsim.scenario.internal.CaseFactory;
import io.hopsim.scenario.internal.Footprint;
import io.hopsim.scenario.internal.site.Limits;
import io.hopsim.settings.Choice;
import io.hopsim.settings.Key;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.Expansion;
import io.hopsim.settings.internal.Vocabulary;
import io.hopsim.topology.Layouts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/** The reference to all keys, made from their declarations. */
public final class KeyReference {
  private static final List<Key<?>> STRUCTURE =
      List.of(
          Key.of("include", Values.FILE, "", "A scenario whose keys this one overrides."),
          Key.of(
              "variants",
              Values.NAMES,
              "",
              "The variants to compare, on the same samples. Without it there is one, `default`."),
          Key.of(
              "variant.NAME.KEY",
              new Syntax<>("as for KEY", text -> text),
              "",
              "A key, a sweep or a change that one variant has for itself."),
          Key.of(
              "sweep.KEY",
              new Syntax<>("`0..29`, `10..250 step 20`, or a list", text -> text),
              "",
              "Runs every value. Several sweeps multiply."));

  private KeyReference() {}

  /** Returns the reference for a terminal. */
  public static String text() {
    return text(CaseFactory.VOCABULARY);
  }

  /** Returns the reference for a terminal, with the keys of the classes that a scenario names. */
  public static String text(Scenario scenario) {
    return text(scenario.overlays().vocabulary);
  }

  private static String text(Vocabulary vocabulary) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, Key<?>> entry : entries(vocabulary).entrySet()) {
      Key<?> key = entry.getValue();
      String help = meaning(key, vocabulary) + " Takes " + key.syntax().description() + ".";
      text.append(entry.getKey()).append(key.fallback().isEmpty() ? "" : " = " + key.fallback());
      text.append("\n    " + WordUtils.wrap(help.replace("`", ""), 92, "\n    ", false) + "\n");
    }
    for (Map.Entry<Key<?>, List<Choice>> menu : vocabulary.choices().entrySet()) {
      for (Choice choice : menu.getValue()) {
        text.append(menu.getKey().name() + "=" + choice.name() + "\n");
        text.append("    " + choice.meaning().replace("`", "") + "\n");
      }
    }
    return text.toString();
  }

  /** Returns the reference page. */
  public static String markdown() {
    Vocabulary vocabulary = CaseFactory.VOCABULARY;
    StringBuilder keys = new StringBuilder();
    for (Map.Entry<String, Key<?>> entry : entries(vocabulary).entrySet()) {
      Key<?> key = entry.getValue();
      String takes = key.syntax().description();
      keys.append(row(code(entry.getKey()), takes, code(key.fallback()), meaning(key, vocabulary)));
    }
    StringBuilder choices = new StringBuilder();
    for (Map.Entry<Key<?>, List<Choice>> menu : vocabulary.choices().entrySet()) {
      for (Choice choice : menu.getValue()) {
        choices.append(row(code(menu.getKey().name()), code(choice.name()), choice.meaning()));
      }
    }
    return String.format(
        Locale.ROOT,
        """
        # Scenario keys

        `./hopsim keys --markdown` writes this page. [Scenarios](scenarios.md) explains how keys combine.

        | key | values | default | meaning |
        |---|---|---|---|
        %s
        ## Choices

        | key | choice | meaning |
        |---|---|---|
        %s
        ## Limits

        A scenario beyond any of these is refused before it runs.

        | what | at most |
        |---|---|
        | nodes | %,d |
        | parameter length | %d |
        | variants times sweep points | %,d |
        | trials | %,d |
        | iterations, summed over all cases | %,d |
        | nodes times iterations times trials, summed over all cases | %.0e |
        | pairs of nodes within the hop limit | %,d |
        | one-way links, or signals under log-distance | %,d |
        | simulated time | 73 years |
        | an input file, unpacked | %d MB |
        | nesting in a graph file | 200 levels |
        | memory: about %d bytes for each link, %d for each of those pairs and %d for each iteration | Java's heap |

        Figures are bounded too. A map has at most 1,200 nodes and 12,000 links, and a curve about 400 points.
        The heap is half of the machine's memory unless `JAVA_OPTS=-Xmx8g` or the like says otherwise.
        """,
        keys,
        choices,
        Limits.NODES,
        Limits.DIMENSION,
        Expansion.MOST_CASES,
        Limits.TRIALS,
        Limits.CURVE_ROWS,
        Limits.NODE_UPDATES,
        Limits.TABLE_ROWS,
        Layouts.MAX_LINKS,
        TextFile.MAX_MEGABYTES,
        Footprint.Item.LINK.bytes(),
        Footprint.Item.TABLE_ROW.bytes(),
        Footprint.Item.ITERATION.bytes());
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  private static String code(String text) {
    return text.isEmpty() ? "" : "`" + text + "`";
  }

  private static Map<String, Key<?>> entries(Vocabulary vocabulary) {
    Map<String, Key<?>> entries = new LinkedHashMap<>();
    Stream.concat(vocabulary.keys().stream(), STRUCTURE.stream())
        .forEach(key -> entries.put(key.name(), key));
    vocabulary.changes().forEach(key -> entries.put("at.ITERATION." + key.name(), key));
    return entries;
  }

  private static String meaning(Key<?> key, Vocabulary vocabulary) {
    return key.meaning()
        + (vocabulary.scope(key).description().isEmpty()
            ? ""
            : " Applies when " + vocabulary.scope(key).description() + ".");
  }
}
