package org.mpknap.formats.internal.mip;

import java.util.regex.Pattern;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;

/** Tells the model files of MIP solvers, which hold no instance, from tables. */
public final class ModelFiles {
  private static final Pattern MPS = Pattern.compile("(?m)^ROWS[ \\t]*\\R\\s+[NLGE][ \\t]+\\S");
  private static final Pattern LP_SENSE =
      Pattern.compile("(?im)^[ \\t]*(max|min)(imi[sz]e|imum)?([ \\t]*$|:|[ \\t]+\\w+:)");
  private static final Pattern LP_ROWS =
      Pattern.compile("(?im)^[ \\t]*(subject to|such that|s\\.t\\.|st):?[ \\t]*$");

  private ModelFiles() {}

  /** Refuses a model by the start of its text. Its name decides where that shows too little. */
  public static void refuse(String head, String file) {
    boolean hasSense = LP_SENSE.matcher(head).find();
    if (MPS.matcher(head).find()
        || (isNamed(file, "mps") && (head.startsWith("*") || head.startsWith("NAME ")))) {
      throw mps(file);
    }
    if ((hasSense && LP_ROWS.matcher(head).find())
        || (isNamed(file, "lp") && (hasSense || head.startsWith("\\")))) {
      throw lp(file);
    }
  }

  /** Refuses a compressed file whose name is that of a model. */
  public static void refuseCompressed(String file) {
    if (isNamed(file, "mps\\.gz")) {
      throw mps(file);
    }
    if (isNamed(file, "lp\\.gz")) {
      throw lp(file);
    }
  }

  private static boolean isNamed(String file, String extension) {
    return file.matches("(?is).*\\." + extension);
  }

  private static BadInput mps(String file) {
    return BadInput.at(
        file,
        "it is a model in MPS format, and not an instance. For a start and a bound, run mpknap start"
            + " on it, with "
            + Flag.OUTPUT
            + " START.sol.");
  }

  private static BadInput lp(String file) {
    return BadInput.at(
        file,
        "it is a model in LP format, and not an instance. For a start and a bound, write it as MPS"
            + " and run mpknap start MODEL.mps "
            + Flag.OUTPUT
            + " START.sol.");
  }
}
