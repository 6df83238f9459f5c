package org.mpknap.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Stack;
import java.util.regex.Pattern;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/**
 * Puts the words of a file where its flag stood. They are quoted as in a shell, so that a warning's
 * advice can be pasted, and a line that starts with # is a comment.
 */
final class FlagFile implements IParameterConsumer {
  static final String FLAG = "--flags";

  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");
  private static final Pattern WORD = Pattern.compile("(?:[^\\s\"']++|" + QUOTED.pattern() + ")++");

  @Override
  @SuppressWarnings("JdkObsolete") // picocli hands over a Stack.
  public void consumeParameters(Stack<String> args, ArgSpec option, CommandSpec command) {
    if (args.isEmpty()) {
      throw new ParameterException(command.commandLine(), FLAG + " needs a FILE.");
    }
    String file = args.pop();
    try {
      Lists.reverse(words(Files.readAllLines(Path.of(file)))).forEach(args::push);
    } catch (IOException e) {
      throw new ParameterException(
          command.commandLine(),
          file + ": cannot read it. Check the path, and that it is text in UTF-8.",
          e);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), file + ", " + e.getMessage(), e);
    }
    Objects.requireNonNull(option.<List<Path>>getValue()).add(Path.of(file));
  }

  private static List<String> words(List<String> lines) {
    List<String> words = new ArrayList<>();
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1).replace("\uFEFF", "").strip();
      if (!line.startsWith("#")) {
        checkArgument(
            WORD.matcher(line).replaceAll("").isBlank(),
            "line %s: a quote is not closed. Close it.",
            number);
        WORD.matcher(line)
            .results()
            .forEach(word -> words.add(QUOTED.matcher(word.group()).replaceAll("$1$2")));
        checkArgument(
            words.stream().noneMatch(word -> word.startsWith(FLAG)),
            "line %s: a file of flags cannot name another. Give both on the command line.",
            number);
      }
    }
    return words;
  }
}
