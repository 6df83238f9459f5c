package org.mpknap.cli;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The values of flags that name an enum's constants, in lower case and with hyphens. */
final class Choices {
  private Choices() {}

  static <T extends Enum<T>> T named(
      CommandLine command, String flag, String name, Collection<T> choices) {
    for (T choice : choices) {
      if (label(choice).equalsIgnoreCase(name)) {
        return choice;
      }
    }
    String labels = choices.stream().map(Choices::label).collect(joining(", "));
    throw new ParameterException(
        command, "%s %s is unknown. Choose from %s.".formatted(flag, name, labels));
  }

  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
