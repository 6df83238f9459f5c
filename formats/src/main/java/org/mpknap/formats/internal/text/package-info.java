/** Bytes as text; and the error that every reader throws, with the flags that it advises. */
@NullMarked
package org.mpknap.formats.internal.text;

import org.jspecify.annotations.NullMarked;
