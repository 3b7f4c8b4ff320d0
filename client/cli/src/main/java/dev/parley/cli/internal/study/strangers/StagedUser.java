package dev.parley.cli.internal.study.strangers;

import dev.parley.cli.internal.simulation.Driver;
import dev.parley.cli.internal.simulation.drivers.Course;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Intent;
import java.util.List;

/**
 * One of the strangers in a scene.
 *
 * @param expected the way that someone with a map would guess for it, which need not be its own
 * @param intents what Parley is told of the ways that it may go
 * @param manner for people
 */
public record StagedUser(
    Vehicle start, Driver driver, Course expected, List<Intent> intents, String manner) {}
