/** Step functions of value against size, each step with its items. Not part of the API. */
@NullMarked
package org.mpknap.fptas.internal.paper.steps;

import org.jspecify.annotations.NullMarked;
