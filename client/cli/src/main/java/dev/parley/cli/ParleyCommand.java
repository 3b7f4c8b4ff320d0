package dev.parley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.proto.internal.TransportThreads;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.logging.LogManager;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code parley} command. */
@Command(
    name = "parley",
    description = "Plans for vehicles that share space, by solving a constrained dynamic game.",
    subcommands = {
      SolveCommand.class,
      SimulateCommand.class,
      ReplayCommand.class,
      ImportCommand.class,
      LoadCommand.class,
      EquilibriaCommand.class,
      StudyCommand.class
    },
    synopsisSubcommandLabel = "COMMAND",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = ParleyCommand.JarVersion.class,
    sortOptions = false,
    sortSynopsis = false,
    parameterListHeading = "%n",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  parley solve examples/ramp-merge-3.json",
      "  parley simulate examples/ramp-merge-mpc.json",
      "  parley simulate --help"
    },
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:Done.",
      "1:It ran, but a plan did not converge or a check failed.",
      "2:Bad input or usage.",
      "3:The server could not be reached."
    })
public final class ParleyCommand {
  private final PrintWriter err;
  private final BooleanSupplier errIsTerminal;

  private ParleyCommand(PrintWriter err, BooleanSupplier errIsTerminal) {
    this.err = err;
    this.errIsTerminal = errIsTerminal;
  }

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    // Libraries would log, with a stack trace, failures that the commands report in one line.
    LogManager.getLogManager().reset();
    System.getProperties().putIfAbsent("org.slf4j.simpleLogger.defaultLogLevel", "error");
    TransportThreads.setDefault();
    System.exit(
        run(
            writer(FileDescriptor.out),
            writer(FileDescriptor.err),
            StandardError::isTerminal,
            args));
  }

  /** Runs one command line, and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, BooleanSupplier errIsTerminal, String... args) {
    int status =
        new CommandLine(new ParleyCommand(err, errIsTerminal))
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(ParleyCommand::reportUsage)
            .setExecutionExceptionHandler(ParleyCommand::reportFailure)
            .execute(args);
    if (out.checkError()) {
      err.println("parley: could not write the results to standard output");
      status = Math.max(status, ExitStatus.CHECK_FAILED);
    }
    err.flush();
    return status;
  }

  /** For a subcommand's work. {@code total} is 0 if it is not known. */
  Progress progress(String unit, long total) {
    return new Progress(err, errIsTerminal, System::nanoTime, unit, total);
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
  }

  private static int reportUsage(ParameterException mistake, String[] args) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    String name = command.getCommandSpec().qualifiedName();
    if (args.length == 0) {
      command.usage(err);
    } else {
      err.println(name + ": " + Text.printable(String.valueOf(mistake.getMessage())));
      UnmatchedArgumentException.printSuggestions(mistake, err);
      err.println("Try '" + name + " --help'.");
    }
    return ExitStatus.BAD_INPUT;
  }

  /** Any other exception is a bug, whose stack trace picocli prints. */
  private static int reportFailure(Exception failure, CommandLine command, ParseResult parsed)
      throws Exception {
    String message = Text.printable(String.valueOf(failure.getMessage()));
    if (failure instanceof BadInputException) {
      command.getErr().println(message);
      return ExitStatus.BAD_INPUT;
    }
    if (failure instanceof CommandFailure known) {
      command.getErr().println("parley: " + message);
      return known.exitStatus();
    }
    throw failure;
  }

  /** The version in the jar's manifest. */
  static final class JarVersion implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = ParleyCommand.class.getPackage().getImplementationVersion();
      return new String[] {"parley " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
