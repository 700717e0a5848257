package io.hopsim.settings.internal;

import io.hopsim.settings.Choice;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.text.ValueText;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.function.Function;

/** Makes the syntax of a key whose value is a choice. */
public final class Menu {

  private Menu() {}

  /** One of some choices. */
  public static <C extends Choice> Syntax<C> of(List<C> choices) {
    List<String> names = choices.stream().map(Choice::name).toList();
    Syntax<String> name = Values.choice(names.toArray(String[]::new));
    return new Syntax<>(
        name.description(), name.parser().andThen(names::indexOf).andThen(choices::get), choices);
  }

  /** Any of some choices. */
  public static <C extends Choice> Syntax<List<C>> anyOf(List<C> choices) {
    Syntax<C> one = of(choices);
    return new Syntax<>(
        "any of " + one.description(),
        text -> ValueText.split(text).stream().map(one.parser()).distinct().toList(),
        choices);
  }

  /**
   * One of some choices, or a user's class. That is a choice itself, or else just the thing chosen.
   *
   * @param parameters what the constructor of such a thing takes
   * @param adapter makes a choice with no keys of such a thing
   */
  public static <C extends Choice, T> Syntax<C> orClass(
      List<C> choices,
      Class<C> choice,
      Class<T> thing,
      List<Class<?>> parameters,
      Function<Constructor<? extends T>, C> adapter) {
    Syntax<C> builtIn = of(choices);
    return new Syntax<>(
        builtIn.description()
            + ", or a class that implements `"
            + choice.getSimpleName()
            + "` or `"
            + thing.getSimpleName()
            + "`",
        text -> {
          if (!Plugins.isClassName(text)) {
            return builtIn.parser().apply(text);
          }
          return Plugins.implementsType(text, choice)
              ? Plugins.create(Plugins.constructor(text, choice, List.of()))
              : adapter.apply(Plugins.constructor(text, thing, parameters));
        },
        choices);
  }
}
