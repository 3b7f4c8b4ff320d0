package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.report.page.PageFile;
import dev.parley.cli.internal.report.playback.PlaybackPage;
import dev.parley.cli.internal.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a command's report, however the command ends. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReportOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page that shows the result, and works offline.")
  private @Nullable Path path;

  /** Returns the exit status. The report is there if the user asked for one. */
  interface CommandBody {
    int run(Optional<PlaybackPage> report) throws BadInputException, IOException;
  }

  /** For a command whose page is not a run's. The file is tried before the work begins. */
  Optional<PageFile> file(List<Path> spared) throws BadInputException {
    return path == null ? Optional.empty() : Optional.of(PageFile.check(path, spared));
  }

  /** Work that ends before it adds a run, as on an unreadable file, leaves no page. */
  int around(List<Path> spared, CommandBody work) throws BadInputException, IOException {
    if (path == null) {
      return work.run(Optional.empty());
    }
    PageFile file = PageFile.check(path, spared);
    PlaybackPage report = new PlaybackPage(command.qualifiedName());
    int status;
    try {
      status = work.run(Optional.of(report));
    } catch (BadInputException | IOException | RuntimeException failure) {
      report.warn(String.valueOf(failure.getMessage()));
      try {
        write(report, file);
      } catch (BadInputException unwritten) {
        command
            .commandLine()
            .getErr()
            .println(Text.printable(String.valueOf(unwritten.getMessage())));
      }
      throw failure;
    }
    write(report, file);
    return status;
  }

  private static void write(PlaybackPage report, PageFile file) throws BadInputException {
    if (!report.isEmpty()) {
      file.write(report.html());
    }
  }
}
