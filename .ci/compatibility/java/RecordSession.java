import com.google.protobuf.util.JsonFormat;
import dev.parley.client.ParleyClient;
import dev.parley.client.Recording;
import dev.parley.client.Session;
import dev.parley.client.UpdateRejectedException;
import dev.parley.v1.Edit;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.Update;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Records a session that uses every field of an update, as session.rec. Beside it, session.jsonl
 * says what this release reads there. The arguments are a server and the folder of stored files.
 */
final class RecordSession {
  private RecordSession() {}

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[1]);
    Game.Builder game = Game.newBuilder();
    Plan.Builder guess = Plan.newBuilder();
    JsonFormat.parser().merge(Files.readString(folder.resolve("every-field.game.json")), game);
    JsonFormat.parser().merge(Files.readString(folder.resolve("every-field.plan.json")), guess);

    Path recording = folder.resolve("session.rec");
    try (ParleyClient client = ParleyClient.connect(args[0]);
        Session session =
            client
                .session(game.build())
                .initialGuess(guess.build())
                .onlyPlayers("car", "truck")
                .controlsOnly()
                .multipliers()
                .record(recording)
                .open()) {
      drive(session, game.build());
    }
    transcribe(recording, folder.resolve("session.jsonl"));
  }

  private static void drive(Session session, Game game) {
    Player car = game.getPlayers(0);
    Update.Builder measurement = updateAt(0);
    measurement
        .addStatesBuilder()
        .setId(car.getId())
        .addAllState(car.getStateList())
        .addAllLastControl(car.getLastControlList());
    session.replan(measurement.build());

    session.replan(updateAt(0.1).setDelaySeconds(0.05).putParameters("headway", 0.4).build());

    Update.Builder stranger = updateAt(0.2);
    stranger.addStatesBuilder().setId("nobody").addState(1);
    try {
      session.replan(stranger.build());
      throw new IllegalStateException("expected a rejection");
    } catch (UpdateRejectedException expected) {
      // The recording holds it.
    }

    Edit.Builder edit =
        Edit.newBuilder()
            .addPutPlayers(car.toBuilder().clearState().clearLastControl().setShare(1.5))
            .addRemovePlayers("drone")
            .putPutParameters("spare", 2);
    edit.getBoundariesBuilder().addAllItems(game.getBoundariesList());
    edit.getObstaclesBuilder().addItems(game.getObstacles(0));
    edit.getConstraintsBuilder().addItems(game.getConstraints(0));
    session.replan(updateAt(0.2).setEdit(edit).build());
  }

  private static Update.Builder updateAt(double time) {
    return Update.newBuilder().setTime(time).setBudgetSeconds(30);
  }

  private static void transcribe(Path recording, Path transcript) throws IOException {
    JsonFormat.Printer printer =
        JsonFormat.printer().preservingProtoFieldNames().omittingInsignificantWhitespace();
    List<String> lines = new ArrayList<>();
    try (Recording entries = Recording.open(recording)) {
      for (var entry = entries.next(); entry.isPresent(); entry = entries.next()) {
        lines.add(printer.print(entry.get()));
      }
    }
    Files.write(transcript, lines);
  }
}
