import java.lang.reflect.Constructor;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Prints what the two commands accept, a fact on each line, from picocli's model of them. */
final class CommandFacts {
  private static final Pattern VARIABLE = Pattern.compile("PARLEY_[A-Z_]+");

  private CommandFacts() {}

  public static void main(String[] args) throws Exception {
    describe("parley", model("dev.parley.cli.ParleyCommand"));
    describe("parley-server", model("dev.parley.server.ServerCommand"));
  }

  /** The main class's constructor is given nulls, since the command is never run. */
  private static CommandSpec model(String mainClass) throws Exception {
    Constructor<?> constructor = Class.forName(mainClass).getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    Object command = constructor.newInstance(new Object[constructor.getParameterCount()]);
    return new CommandLine(command).getCommandSpec();
  }

  private static void describe(String name, CommandSpec command) {
    print(name, "is a command");
    for (OptionSpec option : command.options()) {
      describe(name, option.longestName(), option);
      for (String alias : option.names()) {
        if (!alias.equals(option.longestName())) {
          print(name + " " + option.longestName(), "is also " + alias);
        }
      }
    }
    for (PositionalParamSpec parameter : command.positionalParameters()) {
      describe(name, "argument " + (parameter.index().min() + 1), parameter);
    }
    command.subcommands().forEach((word, sub) -> describe(name + " " + word, sub.getCommandSpec()));
  }

  private static void describe(String command, String name, ArgSpec argument) {
    String subject = command + " " + name;
    print(subject, "takes " + kindOfValue(argument));
    if (argument.isMultiValue()) {
      print(subject, "may be repeated");
    }
    if (argument.required()) {
      print(command, "requires " + name);
    }
    if (argument.completionCandidates() != null) {
      argument.completionCandidates().forEach(value -> print(subject, "accepts " + value));
    }
    Object fallback =
        argument.defaultValue() != null ? argument.defaultValue() : argument.initialValue();
    if (fallback != null && argument.arity().max() > 0) {
      print(subject, "defaults to " + plain(fallback.toString()));
    }
    VARIABLE
        .matcher(String.join(" ", argument.description()))
        .results()
        .forEach(variable -> print(subject, "falls back on " + variable.group()));
  }

  /**
   * As a user sees it, so that a field may change from int to Integer, or to a class of its own.
   */
  private static String kindOfValue(ArgSpec argument) {
    if (argument.arity().max() == 0) {
      return "no value";
    }
    return switch (argument.auxiliaryTypes()[0].getSimpleName()) {
      case "int", "Integer" -> "a 32-bit integer";
      case "long", "Long" -> "a 64-bit integer";
      case "double", "Double" -> "a number";
      default -> "text";
    };
  }

  /** Makes 1 and 1.0 the same. */
  private static String plain(String value) {
    try {
      return new BigDecimal(value).stripTrailingZeros().toPlainString();
    } catch (NumberFormatException notANumber) {
      return value;
    }
  }

  private static void print(String subject, String fact) {
    System.out.println(subject + ": " + fact);
  }
}
