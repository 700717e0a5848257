package io.hopsim.settings.internal;

import io.hopsim.settings.Choice;
import io.hopsim.settings.Key;
import java.util.List;

/** A choice that states its name, its meaning and its keys in its constructor. */
public abstract class NamedChoice implements Choice {
  private final String name;
  private final String meaning;
  private final List<Key<?>> keys;

  protected NamedChoice(String name, String meaning, Key<?>... keys) {
    this.name = name;
    this.meaning = meaning;
    this.keys = List.of(keys);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String meaning() {
    return meaning;
  }

  @Override
  public List<Key<?>> keys() {
    return keys;
  }
}
