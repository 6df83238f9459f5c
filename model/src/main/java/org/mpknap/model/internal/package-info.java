/** The numbers and arrays behind an instance. Not API: anything here may change. */
@NullMarked
package org.mpknap.model.internal;

import org.jspecify.annotations.NullMarked;
