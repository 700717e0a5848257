package io.hopsim.scenario;

import io.hopsim.core.InputException;
import io.hopsim.input.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Settings laid over one another: included files, then the file itself, then overrides. */
final class Layers {
  final List<Entry> entries = new ArrayList<>();
  final List<String> problems = new ArrayList<>();

  /** The variants as listed; empty if no list is given. */
  final List<String> variants = new ArrayList<>();

  Layers copy() {
    Layers copy = new Layers();
    copy.entries.addAll(entries);
    copy.problems.addAll(problems);
    copy.variants.addAll(variants);
    return copy;
  }

  /** Adds a file, which {@code chain} has led to through includes. */
  void addFile(Path file, List<Path> chain) {
    TextFile.requireReadable(file);
    Path real;
    try {
      real = file.toRealPath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Path> longer = Stream.concat(chain.stream(), Stream.of(real)).toList();
    if (chain.contains(real)) {
      throw new InputException(
          "the includes form a cycle, "
              + longer.stream()
                  .map(path -> path.getFileName().toString())
                  .collect(Collectors.joining(" -> "))
              + "; remove one");
    }
    add(
        PropertyLine.readAll(file),
        Objects.requireNonNullElse(file.getParent(), Path.of("")),
        longer);
  }

  /** Adds one layer. An empty value takes back an earlier one. */
  void add(List<PropertyLine> lines, Path folder, List<Path> chain) {
    Map<String, String> seen = new HashMap<>();
    List<Entry> layer = new ArrayList<>();
    List<PropertyLine> includesFirst =
        lines.stream()
            .sorted(Comparator.comparing(line -> !Values.fold(line.key()).equals("include")))
            .toList();
    for (PropertyLine line : includesFirst) {
      try {
        String name = Values.fold(line.key());
        Optional<Address> address =
            name.equals("include") || name.equals("variants")
                ? Optional.empty()
                : Optional.of(Address.parse(line.key()));
        String earlier =
            seen.putIfAbsent(address.map(Address::toString).orElse(name), line.where());
        if (earlier != null) {
          throw new IllegalArgumentException("already set at " + earlier + "; keep one of the two");
        }
        if (address.isPresent()) {
          layer.add(new Entry(address.get(), line.value(), line.where(), folder));
        } else if (name.equals("variants")) {
          listVariants(line.value());
        } else if (!line.value().isEmpty()) {
          addFile(Entry.resolve(folder, line.value()), chain);
        }
      } catch (IllegalArgumentException | InputException e) {
        problems.add(line.where() + ": " + line.key() + ": " + e.getMessage());
      }
    }
    for (Entry entry : layer) {
      Address address = entry.address();
      entries.removeIf(
          old ->
              old.address().variant().equals(address.variant())
                  && (entry.value().isEmpty()
                      ? old.address().toString().equals(address.toString())
                      : address.displaces(old.address())));
    }
    // A variant keeps an empty value, by which it opts out of what all the others have.
    layer.stream()
        .filter(entry -> !entry.value().isEmpty() || !entry.address().variant().isEmpty())
        .forEach(entries::add);
  }

  private void listVariants(String list) {
    List<String> names = list.isEmpty() ? List.of() : Values.split(list);
    if (Set.copyOf(names).size() < names.size()) {
      throw new IllegalArgumentException("a variant is listed twice; give each its own name");
    }
    variants.clear();
    variants.addAll(names);
    entries.removeIf(
        old -> !old.address().variant().isEmpty() && !names.contains(old.address().variant()));
  }
}
