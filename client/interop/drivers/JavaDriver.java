import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import dev.parley.client.ParleyClient;
import dev.parley.client.Session;
import dev.parley.client.UpdateRejectedException;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Rejected;
import dev.parley.v1.Update;
import io.grpc.StatusRuntimeException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The interop driver of the Java client. Its one argument is the server's address. */
final class JavaDriver {
  /** An object with one member. */
  private static final Pattern REQUEST =
      Pattern.compile("\\s*\\{\\s*\"(open|update|solve)\"\\s*:(.*)}\\s*", Pattern.DOTALL);

  private static final JsonFormat.Printer PRINTER =
      JsonFormat.printer().omittingInsignificantWhitespace();

  private final ParleyClient client;
  private Session session;

  private JavaDriver(ParleyClient client) {
    this.client = client;
  }

  public static void main(String[] arguments) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    try (ParleyClient client =
        ParleyClient.builder(arguments[0])
            .timeout(Duration.ofSeconds(120))
            .reconnectFor(Duration.ofSeconds(60))
            .connect()) {
      JavaDriver driver = new JavaDriver(client);
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        out.println(driver.answer(line));
      }
    }
  }

  private String answer(String line) throws InvalidProtocolBufferException {
    Matcher request = REQUEST.matcher(line);
    if (!request.matches()) {
      throw new IllegalArgumentException("expected open, update or solve");
    }
    String body = request.group(2);
    try {
      return switch (request.group(1)) {
        case "open" -> open(game(body));
        case "solve" -> describe(client.solve(game(body)));
        default -> describe(replan(body));
      };
    } catch (UpdateRejectedException e) {
      Rejected.Builder rejected = Rejected.newBuilder().setField(e.field()).setMessage(e.message());
      return "{\"rejected\":" + PRINTER.print(rejected) + "}";
    } catch (StatusRuntimeException e) {
      return "{\"error\":\"" + e.getStatus().getCode() + "\"}";
    }
  }

  private String open(Game game) {
    if (session != null) {
      session.close();
    }
    session = client.open(game);
    return "{\"opened\":true}";
  }

  private Plan replan(String json) throws InvalidProtocolBufferException {
    if (session == null) {
      throw new IllegalStateException("an update before open");
    }
    Update.Builder update = Update.newBuilder();
    JsonFormat.parser().merge(json, update);
    return session.replan(update.build());
  }

  private static Game game(String json) throws InvalidProtocolBufferException {
    Game.Builder game = Game.newBuilder();
    JsonFormat.parser().merge(json, game);
    return game.build();
  }

  private static String describe(Plan plan) throws InvalidProtocolBufferException {
    return "{\"plan\":" + PRINTER.print(plan) + "}";
  }
}
