package io.hopsim.settings;

import java.util.List;

/** One of the things that a key can choose, such as an algorithm. Instances must be immutable. */
public interface Choice {
  /** Returns what scenarios and results call it. A class of your own goes by its full name. */
  default String name() {
    return getClass().getName();
  }

  /** Returns one sentence for the reference. */
  default String meaning() {
    return "";
  }

  /** Returns the keys that it reads. They have an effect only when it is chosen. */
  default List<Key<?>> keys() {
    return List.of();
  }
}
