package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.Scheduler;

/** What all sessions share. */
record SharedResources(
    Scheduler scheduler,
    MemoryBudget memory,
    MetricsListener metrics,
    double defaultBudgetSeconds) {}
