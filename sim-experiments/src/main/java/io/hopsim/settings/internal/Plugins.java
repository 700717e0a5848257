package io.hopsim.settings.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Users' own classes, named in a scenario. A class is checked before any of its code runs. */
public final class Plugins {
  private Plugins() {}

  static boolean implementsType(String name, Class<?> type) {
    return load(name).filter(type::isAssignableFrom).isPresent();
  }

  public static boolean isClassName(String text) {
    return text.contains(".") || load(text).isPresent();
  }

  /** Returns the public constructor that takes these parameters. */
  static <T> Constructor<? extends T> constructor(
      String name, Class<T> type, List<Class<?>> takes) {
    String absent =
        "there is no class " + name + "; check its full name, and put it on HOPSIM_CLASSPATH";
    Class<?> found = load(name).orElseThrow(() -> new IllegalArgumentException(absent));
    Class<?>[] parameters = takes.toArray(Class<?>[]::new);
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

  public static <T> T create(Constructor<? extends T> constructor, Object... arguments) {
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new IllegalStateException(constructor.getName() + " could not be created: " + cause, e);
    }
  }

  /** Returns a class's compiled code, so that work done with an older version is not reused. */
  public static byte[] code(String name) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try (InputStream in = loader.getResourceAsStream(name.replace('.', '/') + ".class")) {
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
