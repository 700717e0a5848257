package io.hopsim.scenario.internal.site;

import io.hopsim.settings.Choice;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Topology;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A way to generate a network.
 *
 * @param takesRange whether it links by {@code network.range} itself
 */
public record Generator(String name, String meaning, boolean takesRange, Layout layout)
    implements Choice {
  interface Layout {
    Topology make(int size, long seed, OptionalDouble range);
  }

  static final List<Generator> ALL =
      List.of(
          new Generator(
              "random", "Scattered at the paper's density, and connected.", true, Layouts::random),
          new Generator(
              "grid",
              "A square lattice with one metre between rows.",
              false,
              (size, seed, range) -> Layouts.grid(size)),
          new Generator(
              "line",
              "A chain with one metre between nodes.",
              false,
              (size, seed, range) -> Layouts.line(size)),
          new Generator(
              "tree",
              "Each scattered node joins the nearest one placed before it.",
              false,
              (size, seed, range) -> Layouts.tree(size, seed)));
}
