package example;

import com.google.protobuf.util.JsonFormat;
import dev.parley.client.ParleyClient;
import dev.parley.client.Session;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.SolveStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** A closed loop through a server. Takes its address, and a game file of unicycles. */
public final class Remote {
  private Remote() {}

  public static void main(String[] args) throws IOException {
    if (args.length != 2) {
      throw new IllegalArgumentException("expected the arguments HOST:PORT GAME.json");
    }
    Game.Builder game = Game.newBuilder();
    JsonFormat.parser().merge(Files.readString(Path.of(args[1])), game);
    Map<String, double[]> states = new HashMap<>();
    game.getPlayersList()
        .forEach(
            car ->
                states.put(car.getId(), car.getStateList().stream().mapToDouble(x -> x).toArray()));

    try (ParleyClient client = ParleyClient.connect(args[0]);
        Session session = client.open(game.build())) {
      for (int tick = 0; tick < Unicycle.TICKS; tick++) {
        Plan plan = session.replan(tick * Unicycle.TICK_SECONDS, states);
        if (plan.getStatus() != SolveStatus.SOLVE_STATUS_CONVERGED) {
          throw new IllegalStateException("plan " + tick + " is " + plan.getStatus());
        }
        for (PlayerPlan car : plan.getPlayersList()) {
          Unicycle.move(states.get(car.getId()), car.getControl(0), car.getControl(1));
        }
      }
    }
    System.out.println("All " + Unicycle.TICKS + " plans converged.");
  }
}
