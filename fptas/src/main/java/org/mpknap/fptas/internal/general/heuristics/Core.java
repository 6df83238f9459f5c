package org.mpknap.fptas.internal.general.heuristics;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.decomposition.ChoiceGroup;
import org.mpknap.fptas.internal.general.decomposition.OpenChoices;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;

/**
 * The groups that one beam decides.
 *
 * @param base the assignment that their options flip, in which all other groups are decided
 * @param multipliers the prices at which the options were listed
 * @param temperature a loss that is small for these options
 */
record Core(
    Assignment base, List<ChoiceGroup> groups, Multipliers multipliers, double temperature) {
  /** Rather than cut groups to fewer options than this, some groups are left out. */
  private static final int LEAST_PER_GROUP = 8;

  /**
   * Takes about so many of the options within the regret. Every other group gets its best option,
   * or stays as in the incumbent if that loses little.
   */
  static Core of(
      BinaryProgram program,
      OpenChoices choices,
      int options,
      double regret,
      double temperature,
      Assignment incumbent,
      SplittableRandom random) {
    Assignment base = choices.profitable().copy();
    List<ChoiceGroup> open = new ArrayList<>();
    for (ChoiceGroup listed : choices.groups()) {
      ChoiceGroup group = listed.within(regret);
      if (group.options().size() > 1) {
        open.add(group);
      } else if (group.options().isEmpty()) {
        group.copy(program, incumbent, base);
      } else {
        base.flip(group.options().get(0).flips);
      }
    }
    List<ChoiceGroup> groups = new ArrayList<>();
    int most = mostPerGroup(open, options);
    int left = options;
    for (int index :
        Ranking.ascending(
            open.size(), i -> open.get(i).regret(1) + temperature * random.nextDouble())) {
      ChoiceGroup group = open.get(index).first(most);
      if (left >= 0) {
        groups.add(group);
        left -= group.options().size() - 1;
      } else if (choices.regret(program, group, incumbent) < regret) {
        group.copy(program, incumbent, base);
      } else {
        base.flip(group.options().get(0).flips);
      }
    }
    return new Core(base, groups, choices.multipliers(), temperature);
  }

  /** Returns how many options each group may keep, so that as many groups as possible fit. */
  private static int mostPerGroup(List<ChoiceGroup> groups, int options) {
    int most = groups.stream().mapToInt(group -> group.options().size()).max().orElse(0);
    while (most > LEAST_PER_GROUP && optionCount(groups, most) > options + 1) {
      most -= most / 8 + 1;
    }
    return most;
  }

  private static int optionCount(List<ChoiceGroup> groups, int most) {
    return groups.stream().mapToInt(group -> Math.min(most, group.options().size()) - 1).sum();
  }

  /** Returns the core of these groups alone, with everything else as in the incumbent. */
  Core part(BinaryProgram program, List<ChoiceGroup> part, Assignment incumbent) {
    Assignment fixed = incumbent.copy();
    part.forEach(group -> group.copy(program, base, fixed));
    return new Core(fixed, part, multipliers, temperature);
  }
}
