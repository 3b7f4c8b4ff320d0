package dev.parley.cli.internal.simulation.drivers;

import dev.parley.cli.internal.simulation.Controller;
import dev.parley.cli.internal.simulation.GameSetup;
import dev.parley.cli.internal.simulation.Setup;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.simulation.Simulator;
import dev.parley.cli.internal.world.PlayerModel;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.client.Session;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.Update;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A game whose strangers have drivers of their own, and are seen through a noisy sensor. */
public final class StrangerSetup implements Setup {
  private final Game game;
  private final DriverKind chosen;
  private final Map<String, String> drivers = new LinkedHashMap<>();
  private final Map<Integer, OwnSession> peers = new LinkedHashMap<>();
  private @Nullable Function<Game, Function<Update.Builder, Plan>> sessions;
  private @Nullable Sensor sensor;

  public StrangerSetup(Game game, DriverKind chosen) {
    this.game = game;
    this.chosen = chosen;
  }

  @Override
  public Game game() {
    return game;
  }

  @Override
  public void connect(Function<Game, Function<Update.Builder, Plan>> moreSessions) {
    sessions = moreSessions;
  }

  @Override
  public Simulator simulator(Simulation simulation) {
    Casting casting = new Casting(game);
    SplittableRandom random = new SplittableRandom(simulation.seed());
    sensor = new Sensor(simulation.noise(), casting.metre, random.split());
    Map<String, Controller> deviants = new HashMap<>();
    for (int index = 0; index < game.getPlayersCount(); index++) {
      if (game.getPlayers(index).hasStranger()) {
        deviants.put(game.getPlayers(index).getId(), cast(casting, index, random.split()));
      }
    }
    return new GameSetup(game, deviants).simulator(simulation);
  }

  private Controller cast(Casting casting, int index, SplittableRandom random) {
    Player player = game.getPlayers(index);
    // First, so that a seed gives the same intent to every kind of driver.
    Errand errand = Errand.of(game, player, casting.metre, random);
    DriverKind kind = casting.kindFor(player, chosen, random);
    if (kind == DriverKind.PLAN) {
      drivers.put(player.getId(), kind.toString());
      return Controller.followingPlan(index);
    }
    drivers.put(player.getId(), kind + errand.intent().map(name -> " (" + name + ")").orElse(""));
    if (kind != DriverKind.PARLEY) {
      return casting.byRules(index, kind, errand, chosen != DriverKind.MIXED, random);
    }
    Game own = PeerGames.onErrand(game, index, errand, casting.metre);
    OwnSession peer = new OwnSession(Objects.requireNonNull(sessions).apply(own), index);
    peers.put(index, peer);
    return peer;
  }

  /** By id, who drives each stranger, and with which intent. Known once the run has begun. */
  public Map<String, String> drivers() {
    return drivers;
  }

  @Override
  public Update.Builder update(double clock, Scene scene) {
    peers.forEach((own, peer) -> peer.replan(measured(clock, scene, index -> index != own)));
    return measured(clock, scene, index -> game.getPlayers(index).hasStranger());
  }

  private Update.Builder measured(double clock, Scene scene, IntPredicate isStranger) {
    Map<String, double[]> states = scene.statesById();
    for (int index = 0; index < game.getPlayersCount(); index++) {
      PlayerModel model = PlayerModel.of(game.getPlayers(index).getModel());
      if (isStranger.test(index) && model.isRoadUser()) {
        Vehicle seen = Objects.requireNonNull(sensor).measure(scene.vehicles().get(index));
        states.put(seen.id(), model.movedTo(scene.players().states().get(index), seen));
      }
    }
    return Session.update(clock, states);
  }
}
