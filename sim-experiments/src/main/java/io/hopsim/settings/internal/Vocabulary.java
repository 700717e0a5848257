package io.hopsim.settings.internal;

import io.hopsim.core.InputException;
import io.hopsim.settings.Choice;
import io.hopsim.settings.Key;
import io.hopsim.settings.Scope;
import io.hopsim.settings.internal.text.ValueText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys that a scenario may use: those declared, and those that their choices bring. */
public final class Vocabulary {
  private final List<Key<?>> declared;
  private final List<Key<?>> changes;
  private final List<Key<?>> perNode;
  private final Map<String, Key<?>> keys = new LinkedHashMap<>();
  private final Map<Key<?>, List<Choice>> choices = new LinkedHashMap<>();
  private final Map<Key<?>, Scope> scopes = new HashMap<>();

  /**
   * Gathers keys.
   *
   * @param changes the keys that may follow {@code at.ITERATION.}
   * @param perNode those of them to which a node's id may be added
   */
  public Vocabulary(List<Key<?>> declared, List<Key<?>> changes, List<Key<?>> perNode) {
    this(declared, changes, perNode, Map.of());
  }

  private Vocabulary(
      List<Key<?>> declared,
      List<Key<?>> changes,
      List<Key<?>> perNode,
      Map<Key<?>, Map<String, Choice>> users) {
    this.declared = declared;
    this.changes = changes;
    this.perNode = perNode;
    for (Key<?> key : declared) {
      admit(key);
      List<Choice> offered = new ArrayList<>(key.syntax().choices());
      offered.addAll(users.getOrDefault(key, Map.of()).values());
      if (!offered.isEmpty()) {
        choices.put(key, offered);
        offered.stream()
            .flatMap(choice -> choice.keys().stream())
            .distinct()
            .forEach(own -> bind(own, key, offered));
      }
    }
  }

  /** Returns this vocabulary with the keys of the users' classes that some lines name. */
  public Vocabulary including(List<PropertyLine> lines) {
    Map<Key<?>, Map<String, Choice>> users = new HashMap<>();
    for (PropertyLine line : lines) {
      for (Key<?> key : choices.keySet()) {
        if (("." + ValueText.fold(line.key())).endsWith("." + key.name())) {
          for (Choice choice : usersChoices(key, line.value())) {
            users
                .computeIfAbsent(key, none -> new LinkedHashMap<>())
                .putIfAbsent(choice.name(), choice);
          }
        }
      }
    }
    return users.isEmpty() ? this : new Vocabulary(declared, changes, perNode, users);
  }

  /** A name that is no such choice is refused later, with its line. */
  private static List<Choice> usersChoices(Key<?> key, String names) {
    return Stream.of(names.split("\\s*,\\s*"))
        .filter(Plugins::isClassName)
        .flatMap(name -> parse(key, name))
        .toList();
  }

  private static Stream<Choice> parse(Key<?> key, String name) {
    try {
      return choicesIn(key.syntax().parser().apply(name));
    } catch (IllegalArgumentException e) {
      return Stream.empty();
    }
  }

  static Stream<Choice> choicesIn(Object value) {
    return (value instanceof List<?> list ? list.stream() : Stream.of(value))
        .filter(Choice.class::isInstance)
        .map(Choice.class::cast);
  }

  private void admit(Key<?> key) {
    if (!keys.computeIfAbsent(key.name(), name -> key).equals(key)
        || !key.name().matches("(?!(variant|sweep|at)\\.)[a-z][a-z0-9.-]*")) {
      throw new InputException(
          "a class declares the key "
              + key.name()
              + ", which is taken or not in lower case; give it a name such as mine.pause");
    }
  }

  private void bind(Key<?> own, Key<?> menu, List<Choice> offered) {
    admit(own);
    List<String> owners =
        offered.stream().filter(choice -> choice.keys().contains(own)).map(Choice::name).toList();
    Scope chosen =
        new Scope(
            menu.name() + " is " + ValueText.either(owners),
            settings ->
                scope(menu).holds().test(settings)
                    && settings.find(menu).stream()
                        .flatMap(Vocabulary::choicesIn)
                        .anyMatch(choice -> owners.contains(choice.name())));
    scopes.put(own, scope(own).equals(Scope.ALWAYS) ? chosen : scope(own).or(chosen));
  }

  /** Returns the plain keys, each choice's after the key that chooses it. */
  public List<Key<?>> keys() {
    return List.copyOf(keys.values());
  }

  public List<Key<?>> changes() {
    return changes;
  }

  boolean isPerNode(Key<?> key) {
    return perNode.contains(key);
  }

  /** Returns what each key can choose from. */
  public Map<Key<?>, List<Choice>> choices() {
    return Collections.unmodifiableMap(choices);
  }

  /** Returns when a key has an effect. */
  public Scope scope(Key<?> key) {
    return scopes.getOrDefault(key, key.scope());
  }
}
