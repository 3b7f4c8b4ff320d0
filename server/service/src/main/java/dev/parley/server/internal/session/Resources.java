package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.Scheduler;

/** What all sessions share. */
record Resources(
    Scheduler scheduler, MemoryBudget memory, Monitor monitor, double defaultBudgetSeconds) {}
