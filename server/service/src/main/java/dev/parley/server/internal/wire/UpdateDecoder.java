package dev.parley.server.internal.wire;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.game.Player;
import dev.parley.v1.Edit;
import dev.parley.v1.Opened;
import dev.parley.v1.PlayerState;
import dev.parley.v1.Rejected;
import dev.parley.v1.Update;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Checks one session's updates, and remembers which it accepted or rejected. Not thread-safe. */
public final class UpdateDecoder {
  private static final int REJECTIONS_KEPT = 128;

  private final Deque<Rejected> rejections = new ArrayDeque<>();
  private Game game;
  private boolean anyAccepted;
  private long lastSequence;
  private double lastTime = Double.NEGATIVE_INFINITY;

  public UpdateDecoder(Game game) {
    this.game = game;
  }

  /** With every accepted edit. */
  public Game game() {
    return game;
  }

  /** What a client that comes back must know of its earlier updates. */
  public Opened.Builder history() {
    Opened.Builder history = Opened.newBuilder().addAllRejected(rejections);
    return anyAccepted ? history.setLastSequence(lastSequence) : history;
  }

  /**
   * Remembers nothing, until {@link #accept}.
   *
   * @throws InvalidInputException with a path within the update
   */
  public ValidUpdate decode(Update update) {
    requireInOrder(update.getSequence(), update.getTime());
    double budget = update.getBudgetSeconds();
    if (!(budget >= 0 && Double.isFinite(budget))) {
      throw new InvalidInputException(
          "budget_seconds", "expected a finite number, not negative, got " + budget);
    }
    game.requireDelay(update.getDelaySeconds());
    Map<String, double[]> states = new HashMap<>();
    boolean edits = !update.getEdit().equals(Edit.getDefaultInstance());
    Game after = edits ? EditDecoder.decode(update.getEdit(), game, states) : game;
    Map<String, double[]> measured = new HashMap<>();
    Fields.decodeEach("states", update.getStatesList(), state -> add(state, after, measured));
    states.putAll(measured);
    update.getParametersMap().forEach(after::requireParameter);
    Map<String, double[]> lastControls = new HashMap<>();
    update
        .getEdit()
        .getPutPlayersList()
        .forEach(player -> putControl(lastControls, player.getId(), player.getLastControlList()));
    update
        .getStatesList()
        .forEach(state -> putControl(lastControls, state.getId(), state.getLastControlList()));
    Map<String, Double> parameters = new HashMap<>(update.getEdit().getPutParametersMap());
    parameters.putAll(update.getParametersMap());
    return new ValidUpdate(
        update.getSequence(),
        update.getTime(),
        budget,
        update.getDelaySeconds(),
        edits ? after : null,
        states,
        lastControls,
        parameters,
        update.hasSightings() ? StrangerDecoder.sightings(update.getSightings(), after) : null);
  }

  private static void putControl(Map<String, double[]> controls, String id, List<Double> control) {
    if (!control.isEmpty()) {
      controls.put(id, Fields.vector(control));
    }
  }

  public void accept(ValidUpdate valid) {
    anyAccepted = true;
    lastSequence = valid.sequence();
    lastTime = valid.time();
    game = Objects.requireNonNullElse(valid.edited(), game);
  }

  public Rejected reject(Update update, InvalidInputException fault) {
    if (rejections.size() == REJECTIONS_KEPT) {
      rejections.removeFirst();
    }
    rejections.addLast(
        Rejected.newBuilder()
            .setSequence(update.getSequence())
            .setField(fault.field())
            .setMessage(fault.problem())
            .build());
    return rejections.getLast();
  }

  private void requireInOrder(long sequence, double time) {
    if (anyAccepted && Long.compareUnsigned(sequence, lastSequence) <= 0) {
      throw new InvalidInputException(
          "sequence",
          "expected more than %s, the last accepted, got %s"
              .formatted(Long.toUnsignedString(lastSequence), Long.toUnsignedString(sequence)));
    }
    if (!Double.isFinite(time)) {
      throw new InvalidInputException("time", "expected a finite number, got " + time);
    }
    if (time < lastTime) {
      throw new InvalidInputException(
          "time", "expected at least " + lastTime + ", the last accepted, got " + time);
    }
  }

  private static double[] add(PlayerState measured, Game game, Map<String, double[]> states) {
    Player player = Fields.player("id", measured.getId(), game);
    double[] state = Fields.vector(measured.getStateList());
    if (states.put(player.id(), state) != null) {
      throw Fields.repeated("id", player.id());
    }
    player.requireState(state);
    if (measured.getLastControlCount() > 0) {
      player.requireControl(Fields.vector(measured.getLastControlList()));
    }
    return state;
  }
}
