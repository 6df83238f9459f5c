/** An instance as a 0-1 assignment program, and its solutions. */
@NullMarked
package org.mpknap.fptas.internal.general.program;

import org.jspecify.annotations.NullMarked;
