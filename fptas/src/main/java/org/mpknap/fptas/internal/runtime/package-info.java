/**
 * What every native algorithm runs in: its limits, its incumbent, the driver, and the switches and
 * the scheduler of its devices.
 */
@NullMarked
package org.mpknap.fptas.internal.runtime;

import org.jspecify.annotations.NullMarked;
