package io.github.solrged.substructure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.interfaces.IStereoElement;

/**
 * Writes a SMARTS for random parts of a molecule. Most of its tests are true of the atom that they
 * were made from, so that matches and near misses are both common. It keeps to what CDK's matcher
 * defines: no count of rings, and no stereo mark on fewer than three neighbours.
 */
public final class RandomSmarts {
  private final Random random;
  private final IAtomContainer molecule;
  private final boolean stereo;
  private final int depth;

  /** How often an atom gets a bare symbol. A pattern with many is often symmetric. */
  private final double plainness;

  private final Set<IAtom> taken = new LinkedHashSet<>();
  private final Map<IAtom, List<IBond>> branches = new HashMap<>();
  private final List<IBond> closures = new ArrayList<>();
  private final Set<IBond> opened = new LinkedHashSet<>();
  private int atomsLeft;

  private RandomSmarts(Random random, IAtomContainer molecule, boolean stereo, int depth) {
    this.random = random;
    this.molecule = molecule;
    this.stereo = stereo;
    this.depth = depth;
    plainness = random.nextDouble() * 1.3;
  }

  public static String of(Random random, Molecule source, boolean stereo) {
    RandomSmarts writer = new RandomSmarts(random, source.cdk(), stereo, 0);
    int components = random.nextInt(4) == 0 ? 2 + random.nextInt(2) : 1;
    boolean grouped = components > 1 && random.nextInt(3) == 0;
    StringBuilder smarts = new StringBuilder(grouped ? "(" : "");
    String component = "";
    for (int at = 0; at < components; at++) {
      if (at == 0 || random.nextBoolean()) {
        component = writer.component(writer.anyAtom(), 1 + random.nextInt(components > 1 ? 3 : 12));
      }
      smarts.append(at == 0 ? "" : grouped && random.nextBoolean() ? ").(" : ".").append(component);
    }
    return smarts.append(grouped ? ")" : "").toString();
  }

  private String component(IAtom root, int atoms) {
    taken.clear();
    closures.clear();
    opened.clear();
    atomsLeft = atoms;
    grow(root, null);
    return write(root, true);
  }

  private void grow(IAtom atom, IBond from) {
    taken.add(atom);
    atomsLeft--;
    branches.put(atom, new ArrayList<>());
    List<IBond> bonds = new ArrayList<>(molecule.getConnectedBondsList(atom));
    Collections.shuffle(bonds, random);
    for (IBond bond : bonds) {
      IAtom next = bond.getOther(atom);
      if (bond.equals(from) || closures.contains(bond) || random.nextInt(12) == 0) {
        continue;
      }
      if (taken.contains(next)) {
        closures.add(bond);
      } else if (atomsLeft > 0) {
        branches.get(atom).add(bond);
        grow(next, bond);
      }
    }
  }

  private String write(IAtom atom, boolean first) {
    List<IBond> rings = closures.stream().filter(bond -> bond.contains(atom)).toList();
    List<IBond> onward = branches.get(atom);
    StringBuilder text =
        new StringBuilder(atom(atom, rings.size() + onward.size() + (first ? 0 : 1)));
    for (IBond ring : rings) {
      text.append(opened.add(ring) ? bond(ring) : "").append("%" + (10 + closures.indexOf(ring)));
    }
    for (IBond bond : onward) {
      String branch = slashOrBond(bond) + write(bond.getOther(atom), false);
      text.append(bond.equals(onward.get(onward.size() - 1)) ? branch : "(" + branch + ")");
    }
    return text.toString();
  }

  private String atom(IAtom atom, int degree) {
    if (stereo && degree >= 3 && degree <= 4 && random.nextInt(isStereo(atom) ? 1 : 12) == 0) {
      String mark = pick("@", "@@", "@", "@@", "@?", "@@?", "!@");
      // CDK keeps one stereo element for an atom, so the mark must keep off double bonds.
      return "[#" + atom.getAtomicNumber() + ";" + mark + ";!$(*=[#6,#7])]";
    }
    if (random.nextDouble() < plainness) {
      return "[" + (random.nextInt(6) == 0 ? "*" : symbol(atom)) + "]";
    }
    StringBuilder test = new StringBuilder(primitive(atom));
    for (int more = random.nextInt(3); more > 0; more--) {
      String operator = pick("&", ";", ",", ",", ";!", "&!", ",!");
      test.append(operator)
          .append(primitive(operator.length() > 1 || operator.equals(",") ? anyAtom() : atom));
    }
    return "[" + test + "]";
  }

  private String primitive(IAtom atom) {
    int implicit = atom.getImplicitHydrogenCount();
    int ringBonds = 0;
    int valence = implicit;
    int hydrogens = implicit;
    for (IBond bond : atom.bonds()) {
      ringBonds += bond.isInRing() ? 1 : 0;
      valence += bond.getOrder().numeric();
      hydrogens += bond.getOther(atom).getAtomicNumber() == 1 ? 1 : 0;
    }
    int charge = atom.getFormalCharge();
    return switch (random.nextInt(depth < 2 ? 15 : 13)) {
      case 0, 1 -> symbol(atom);
      case 2, 3 -> "#" + atom.getAtomicNumber();
      case 4 -> atom.isAromatic() ? "a" : "A";
      case 5 -> "D" + atom.getBondCount();
      case 6 -> "X" + (atom.getBondCount() + implicit);
      case 7 -> "H" + hydrogens;
      case 8 -> implicit > 0 && random.nextBoolean() ? "h" : "h" + implicit;
      case 9 -> "v" + valence;
      case 10 -> atom.isInRing() ? pick("R", "r", "x" + ringBonds) : pick("R0", "x0", "!R");
      case 11 -> (charge < 0 ? "-" : "+") + Math.abs(charge);
      case 12 -> atom.getMassNumber() == null ? "0" : atom.getMassNumber().toString();
      default -> {
        RandomSmarts inner = new RandomSmarts(random, molecule, stereo, depth + 1);
        // CDK takes a lone * in a recursion for no test at all.
        yield "$(" + inner.component(atom, 2 + random.nextInt(4)).replace("[*]", "[a,A]") + ")";
      }
    };
  }

  private String slashOrBond(IBond bond) {
    for (IStereoElement<?, ?> element : molecule.stereoElements()) {
      if (stereo
          && element.getFocus() instanceof IBond twofold
          && !twofold.equals(bond)
          && twofold.isConnectedTo(bond)
          && random.nextInt(5) > 0) {
        // In CDK a slash matches those aromatic bonds that happen to be written as single.
        return pick("/", "\\", "/", "\\", "/?", "\\?") + ";!:";
      }
    }
    return bond(bond);
  }

  private String bond(IBond bond) {
    String exact =
        bond.isAromatic() ? ":" : "-=#$".substring(bond.getOrder().numeric() - 1).substring(0, 1);
    String plain = bond.isAromatic() || exact.equals("-") ? pick("", "", exact) : exact;
    if (random.nextDouble() < plainness || (stereo && exact.equals("="))) {
      return plain;
    }
    String ring = bond.isInRing() ? "@" : "!@";
    return pick(plain, "~", ring, exact + ring, exact + ",=", "-,:;" + ring, "!#", "!-", "@");
  }

  private static String symbol(IAtom atom) {
    int element = atom.getAtomicNumber();
    String symbol = element < 2 ? "#" + element : atom.getSymbol();
    return atom.isAromatic() ? symbol.toLowerCase(Locale.ROOT) : symbol;
  }

  private boolean isStereo(IAtom atom) {
    for (IStereoElement<?, ?> element : molecule.stereoElements()) {
      if (element.getFocus().equals(atom)) {
        return true;
      }
    }
    return false;
  }

  private IAtom anyAtom() {
    return molecule.getAtom(random.nextInt(molecule.getAtomCount()));
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
