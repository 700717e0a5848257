package io.hopsim.export.mote;

import io.hopsim.testing.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A machine to build the node program for. A test is skipped if its tools are missing. */
enum Target {
  HOST(
      "",
      "-O0 -fsanitize=address,undefined -fno-sanitize-recover=all",
      "env ASAN_OPTIONS=detect_leaks=0"),
  CORTEX_M0("arm-none-eabi-", "-mcpu=cortex-m0 -mthumb", qemu("microbit")),
  CORTEX_M4F(
      "arm-none-eabi-",
      "-mcpu=cortex-m4 -mthumb -mfpu=fpv4-sp-d16 -mfloat-abi=hard",
      qemu("mps2-an386")),
  AVR("avr-", "-mmcu=atmega1284p", "simavr -m atmega1284p -f 16000000");

  static final Path SOURCES = Path.of("src/test/resources/mote").toAbsolutePath();
  static final String STRICT = "-Wconversion -Wshadow";

  private final String prefix;
  private final String flags;
  private final String runner;

  Target(String prefix, String flags, String runner) {
    this.prefix = prefix;
    this.flags = flags;
    this.runner = runner;
  }

  private static String qemu(String machine) {
    return "qemu-system-arm -display none -monitor none -serial none -nic none -semihosting -M "
        + machine
        + " -kernel";
  }

  /** Links a source in the resources, which finds the program as {@code node.c} in the folder. */
  void build(Path folder, String source, String options) throws IOException, InterruptedException {
    List<Object> command =
        words(prefix + "gcc -std=c99 -Wall -Wextra -Werror -pedantic -I. -o image " + flags);
    command.add(SOURCES.resolve(source));
    command.addAll(words(options));
    command.addAll(
        words(this == HOST ? "-lm" : "-Os -ffunction-sections -fdata-sections -Wl,--gc-sections"));
    if (this == CORTEX_M0 || this == CORTEX_M4F) {
      command.addAll(words("-nostartfiles --specs=nano.specs -T"));
      command.addAll(List.of(SOURCES.resolve("cortex.ld"), SOURCES.resolve("cortex.c")));
    }
    Shell.tool(folder, command.toArray()).succeeded();
  }

  /** Runs the last build, and returns the lines that it prints. */
  List<String> run(Path folder, String arguments) throws IOException, InterruptedException {
    List<Object> command = words(runner + " ./image " + arguments);
    if (this == HOST) {
      return Shell.tool(folder, command.toArray()).succeeded().out().lines().toList();
    }
    // An emulator would run for ever after a crash.
    Shell.tool(folder, command.get(0), "--help");
    command.addAll(0, List.of("timeout", "60"));
    Shell ended = Shell.tool(folder, command.toArray()).succeeded();
    // simavr colours its lines, and shows their ends as dots.
    return (ended.out() + ended.err()).replaceAll("\\e\\[\\d*m|\\.", "").lines().toList();
  }

  /** The bytes of an image. */
  record Size(int flash, int ram) {}

  Size size(Path folder) throws IOException, InterruptedException {
    String table = Shell.tool(folder, prefix + "size", "image").succeeded().out();
    List<Object> cells = words(table.lines().toList().get(1));
    int text = Integer.parseInt(cells.get(0).toString());
    int data = Integer.parseInt(cells.get(1).toString());
    return new Size(text + data, data + Integer.parseInt(cells.get(2).toString()));
  }

  private static List<Object> words(String text) {
    return text.isBlank()
        ? new ArrayList<>()
        : new ArrayList<>(List.of(text.strip().split("\\s+")));
  }
}
