/**
 * Sessions and single solves: their memory, their deadlines and their turns on the solver threads.
 */
@NullMarked
package dev.parley.server.internal.session;

import org.jspecify.annotations.NullMarked;
