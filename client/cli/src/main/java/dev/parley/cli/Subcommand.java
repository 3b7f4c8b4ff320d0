package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.report.Sheet;
import dev.parley.cli.internal.report.page.PageFile;
import dev.parley.cli.internal.text.Text;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What the subcommands share. Each returns its exit status. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class Subcommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @ParentCommand ParleyCommand parley;

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  PrintWriter err() {
    return spec.commandLine().getErr();
  }

  /** Checks an option, if it was given. Both ends are allowed, and NaN is not. */
  void requireRange(String option, @Nullable Number value, double min, double max) {
    if (value != null && !(value.doubleValue() >= min && value.doubleValue() <= max)) {
      String range = Text.significant(min, 9) + " to " + Text.significant(max, 9);
      String got = Text.significant(value.doubleValue(), 9);
      throw new ParameterException(
          spec.commandLine(),
          "Invalid value for option '%s': expected %s, got %s".formatted(option, range, got));
    }
  }

  /** Prints a sheet and writes its page, and only then fails the command, if a check failed. */
  int finish(Sheet sheet, boolean json, Optional<PageFile> page) throws BadInputException {
    sheet.put("passed", sheet.failures().isEmpty());
    sheet.print(out(), err(), json);
    String failure = "the run failed: " + String.join("; ", sheet.failures());
    if (!sheet.failures().isEmpty()) {
      sheet.warn(failure);
    }
    if (page.isPresent()) {
      page.get().write(sheet.html());
    }
    if (!sheet.failures().isEmpty()) {
      throw new CommandFailure(ExitStatus.CHECK_FAILED, failure);
    }
    return ExitStatus.DONE;
  }
}
