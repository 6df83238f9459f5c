/** An instance as a 0-1 program, and its solutions. */
@NullMarked
package org.mpknap.fptas.internal.general.program;

import org.jspecify.annotations.NullMarked;
