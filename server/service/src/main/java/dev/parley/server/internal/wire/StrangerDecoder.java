package dev.parley.server.internal.wire;

import static dev.parley.server.internal.wire.Fields.decodeEach;

import dev.parley.solver.game.Assumptions;
import dev.parley.solver.game.Belief;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Intent;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.game.RightOfWay;
import dev.parley.solver.game.Sighting;
import dev.parley.solver.game.Stranger;
import dev.parley.v1.IntentBelief;
import dev.parley.v1.SightingList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns what the wire says of strangers into the solver's types. */
final class StrangerDecoder {
  private StrangerDecoder() {}

  static Stranger stranger(dev.parley.v1.Stranger stranger) {
    return new Stranger(intents(stranger.getIntentsList()));
  }

  /**
   * Decodes the {@code sightings} field of an update. A list that is too long is refused unread.
   */
  static List<Sighting> sightings(SightingList list, Game game) {
    GameLimits.requireFits(list, game);
    List<Sighting> sightings =
        decodeEach("sightings.items", list.getItemsList(), StrangerDecoder::sighting);
    game.requireSightings(sightings);
    return sightings;
  }

  private static Sighting sighting(dev.parley.v1.Sighting seen) {
    GameLimits.requireShort("id", seen.getId());
    return new Sighting(
        seen.getId(),
        seen.getX(),
        seen.getY(),
        seen.getHeading(),
        seen.getSpeed(),
        seen.getRadius(),
        seen.getLength(),
        seen.getWidth(),
        intents(seen.getIntentsList()));
  }

  private static List<Intent> intents(List<dev.parley.v1.Intent> intents) {
    return intents.isEmpty() ? List.of() : decodeEach("intents", intents, StrangerDecoder::intent);
  }

  private static Intent intent(dev.parley.v1.Intent intent) {
    GameLimits.requireShort("name", intent.getName());
    if (!intent.hasRoute()) {
      throw new InvalidInputException("route", "expected a route, got none");
    }
    return new Intent(
        intent.getName(),
        Fields.decode("route", intent.getRoute(), GameDecoder::route),
        intent.getProbability(),
        switch (intent.getRightOfWay()) {
          case RIGHT_OF_WAY_UNSPECIFIED -> RightOfWay.UNKNOWN;
          case RIGHT_OF_WAY_THEIRS -> RightOfWay.THEIRS;
          case RIGHT_OF_WAY_OURS -> RightOfWay.OURS;
          case UNRECOGNIZED ->
              throw new InvalidInputException(
                  "right_of_way", "expected a known value, got " + intent.getRightOfWayValue());
        });
  }

  static Assumptions assumptions(dev.parley.v1.Assumptions given) {
    Assumptions.Builder decoded = Assumptions.builder();
    if (given.hasBraking()) {
      decoded.braking(given.getBraking());
    }
    if (given.hasAcceleration()) {
      decoded.acceleration(given.getAcceleration());
    }
    if (given.hasSpeedGain()) {
      decoded.speedGain(given.getSpeedGain());
    }
    if (given.hasReactionSeconds()) {
      decoded.reactionSeconds(given.getReactionSeconds());
    }
    if (given.hasWalkingSpeed()) {
      decoded.walkingSpeed(given.getWalkingSpeed());
    }
    if (given.hasClearance()) {
      decoded.clearance(given.getClearance());
    }
    if (given.hasMemorySeconds()) {
      decoded.memorySeconds(given.getMemorySeconds());
    }
    return decoded.build();
  }

  static Belief belief(dev.parley.v1.Belief belief) {
    Map<String, Double> intents = new LinkedHashMap<>();
    for (IntentBelief intent : belief.getIntentsList()) {
      intents.put(intent.getName(), intent.getProbability());
    }
    return new Belief(
        belief.getSpeed(),
        belief.getSpeedDeviation(),
        belief.getCourtesy(),
        belief.getCourtesyDeviation(),
        belief.getLaneOffset(),
        belief.getLaneOffsetDeviation(),
        intents);
  }
}
