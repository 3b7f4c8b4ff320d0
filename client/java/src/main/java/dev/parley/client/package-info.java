/** The vehicle-side library. Start from {@link dev.parley.client.ParleyClient}. */
@NullMarked
package dev.parley.client;

import org.jspecify.annotations.NullMarked;
