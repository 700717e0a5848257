package io.hopsim.settings.internal;

import io.hopsim.core.InputException;
import io.hopsim.settings.internal.text.ValueText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Settings laid over one another: included files, then the file itself, then overrides. */
public final class Overlays {
  public final List<Entry> entries = new ArrayList<>();
  public final List<String> problems = new ArrayList<>();

  /** The variants as listed; empty if no list is given. */
  public final List<String> variants = new ArrayList<>();

  public final Vocabulary vocabulary;

  /** Lays sources over one another, the weakest first. */
  public Overlays(List<SettingsFile> sources, Vocabulary builtIn) {
    vocabulary =
        builtIn.including(sources.stream().flatMap(source -> source.lines().stream()).toList());
    sources.forEach(this::add);
  }

  /** Adds one layer. An empty value takes back an earlier one. */
  private void add(SettingsFile source) {
    problems.addAll(source.problems());
    Map<String, String> seen = new HashMap<>();
    List<Entry> layer = new ArrayList<>();

    for (PropertyLine line : source.lines()) {
      try {
        String name = ValueText.fold(line.key());
        Optional<Address> address =
            name.equals("include") || name.equals("variants")
                ? Optional.empty()
                : Optional.of(Address.parse(line.key(), vocabulary));
        String earlier =
            seen.putIfAbsent(address.map(Address::toString).orElse(name), line.where());
        if (earlier != null) {
          throw new IllegalArgumentException("already set at " + earlier + "; keep one of the two");
        }
        if (address.isPresent()) {
          layer.add(new Entry(address.get(), line.value(), line.where(), source.folder()));
        } else if (name.equals("variants")) {
          listVariants(line.value());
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
    List<String> names = list.isEmpty() ? List.of() : ValueText.split(list);
    if (Set.copyOf(names).size() < names.size()) {
      throw new IllegalArgumentException("a variant is listed twice; give each its own name");
    }
    variants.clear();
    variants.addAll(names);
    entries.removeIf(
        old -> !old.address().variant().isEmpty() && !names.contains(old.address().variant()));
  }
}
