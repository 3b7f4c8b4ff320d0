package dev.parley.cli;

import dev.parley.cli.internal.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Checks numeric options. */
final class Ranges {
  private Ranges() {}

  /** Both ends are allowed, and NaN is not. */
  static void require(CommandSpec command, String option, double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      throw new ParameterException(
          command.commandLine(),
          "Invalid value for option '%s': expected %s to %s, got %s"
              .formatted(option, show(min), show(max), show(value)));
    }
  }

  /** For an option that need not be given. */
  static void require(
      CommandSpec command, String option, @Nullable Double value, double min, double max) {
    if (value != null) {
      require(command, option, value.doubleValue(), min, max);
    }
  }

  private static String show(double value) {
    return Text.significant(value, 9);
  }
}
