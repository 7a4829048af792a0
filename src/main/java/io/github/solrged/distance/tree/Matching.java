package io.github.solrged.distance.tree;

import static io.github.solrged.distance.tree.Forest.MAX_BRANCHES;
import static io.github.solrged.distance.tree.Forest.MAX_DEGREE;
import static io.github.solrged.distance.tree.QuerySlots.NONE;

/** The best matching of one vertex's branches with a few options, by trying all. */
final class Matching {
  /** An option is packed below its gain, so that one comparison finds both. */
  private static final int BITS = 2;

  private static final int MASK = (1 << BITS) - 1;

  int options;
  private final int[] names = new int[MAX_DEGREE];
  private final int[] gains = new int[MAX_BRANCHES * MAX_DEGREE];
  private int chosen;

  void clear() {
    options = 0;
  }

  void addOption(int name) {
    names[options++] = name;
  }

  int option(int option) {
    return names[option];
  }

  /** The gain is not negative. */
  void setGain(int branch, int option, int gain) {
    gains[branch * MAX_DEGREE + option] =
        (gain << (MAX_BRANCHES * BITS)) + (option << (branch * BITS));
  }

  void solve(int branches) {
    // A branch that has to go without takes an option that is not there.
    int size = Math.max(options, branches);
    for (int option = options; option < size; option++) {
      for (int branch = 0; branch < branches; branch++) {
        setGain(branch, option, 0);
      }
    }
    int best = 0;
    for (int first = 0; first < size; first++) {
      int sum = gains[first];
      best =
          branches == 1 ? Math.max(best, sum) : Math.max(best, sum + rest(branches, size, first));
    }
    chosen = best;
  }

  private int rest(int branches, int size, int first) {
    int best = 0;
    for (int second = 0; second < size; second++) {
      if (second != first) {
        int last = 0;
        for (int third = 0; branches > 2 && third < size; third++) {
          last =
              Math.max(last, third == first || third == second ? 0 : gains[2 * MAX_DEGREE + third]);
        }
        best = Math.max(best, gains[MAX_DEGREE + second] + last);
      }
    }
    return best;
  }

  /** The name of the branch's option, or NONE if it gains nothing. */
  int choice(int branch) {
    int option = chosen >> (branch * BITS) & MASK;
    return option < options && gains[branch * MAX_DEGREE + option] >> (MAX_BRANCHES * BITS) > 0
        ? names[option]
        : NONE;
  }
}
