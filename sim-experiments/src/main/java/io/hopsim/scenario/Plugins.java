package io.hopsim.scenario;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Mote;
import io.hopsim.radio.Mac;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.Optional;

/** Users' own classes, named in a scenario. A class is checked before any of its code runs. */
final class Plugins {
  private Plugins() {}

  static boolean isClassName(String text) {
    return text.contains(".") || load(text).isPresent();
  }

  /**
   * Returns the public constructor: an agent's takes its Mote, a MAC's its Port, others nothing.
   */
  static <T> Constructor<? extends T> constructor(String name, Class<T> type) {
    Class<?> found =
        load(name)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "there is no class "
                            + name
                            + "; check its full name, and put it on HOPSIM_CLASSPATH"));
    Class<?>[] parameters =
        type == Agent.class
            ? new Class<?>[] {Mote.class}
            : type == Mac.class ? new Class<?>[] {Mac.Port.class} : new Class<?>[0];
    String wanted =
        name
            + " must be a public class that implements "
            + type.getName()
            + ", with a public constructor that takes "
            + (parameters.length == 0 ? "nothing" : "a " + parameters[0].getSimpleName());
    if (!type.isAssignableFrom(found)
        || !Modifier.isPublic(found.getModifiers())
        || Modifier.isAbstract(found.getModifiers())) {
      throw new IllegalArgumentException(wanted);
    }
    try {
      return found.asSubclass(type).getConstructor(parameters);
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(wanted, e);
    }
  }

  static <T> T create(Constructor<? extends T> constructor, Object... arguments) {
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          constructor.getName()
              + " could not be created: "
              + (e.getCause() == null ? e : e.getCause()),
          e);
    }
  }

  static <T> T create(String name, Class<T> type) {
    return create(constructor(name, type));
  }

  /** Returns a class's compiled code, so that work done with an older version is not reused. */
  static byte[] code(String name) {
    try (InputStream in =
        Thread.currentThread()
            .getContextClassLoader()
            .getResourceAsStream(name.replace('.', '/') + ".class")) {
      return in == null ? new byte[0] : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<Class<?>> load(String name) {
    try {
      return Optional.of(
          Class.forName(name, false, Thread.currentThread().getContextClassLoader()));
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.empty();
    }
  }
}
