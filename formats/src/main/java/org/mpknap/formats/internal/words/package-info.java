/** The words that people put in tables, and the spellings that they take for equal. */
@NullMarked
package org.mpknap.formats.internal.words;

import org.jspecify.annotations.NullMarked;
