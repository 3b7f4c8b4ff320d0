package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.page.PageFile;
import dev.parley.cli.internal.sheet.Sheet;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/** Where the sheet of a command goes. */
record SheetOutput(CommandSpec command, boolean json, Optional<PageFile> page) {
  /** Prints it and writes its page, and only then fails the command, if there are failures. */
  int finish(Sheet sheet, List<String> failures) throws BadInputException {
    sheet.put("passed", failures.isEmpty());
    sheet.print(command.commandLine().getOut(), command.commandLine().getErr(), json);
    String failure = "the run failed: " + String.join("; ", failures);
    if (!failures.isEmpty()) {
      sheet.warn(failure);
    }
    if (page.isPresent()) {
      page.get().write(sheet.html());
    }
    if (!failures.isEmpty()) {
      throw new CommandFailure(ExitStatus.CHECK_FAILED, failure);
    }
    return ExitStatus.DONE;
  }
}
