package io.github.solrged.solr.page;

import java.util.Collection;
import java.util.Map;
import javax.vecmath.Point2d;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;

/** Turns, mirrors and shifts a drawing to lie over given places, by least squares. */
final class Superposition {
  /** Turns by other angles would tilt the hexagons. */
  private static final double ANGLE_STEP = Math.PI / 6;

  private Superposition() {}

  /** Moves the whole molecule so that these atoms come near their targets. */
  static void move(IAtomContainer molecule, Map<IAtom, Point2d> targets) {
    if (targets.isEmpty()) {
      return;
    }
    Point2d from = centre(targets.keySet().stream().map(IAtom::getPoint2d).toList());
    Point2d to = centre(targets.values());
    Motion best = new Motion(from, to, 1, 0);
    for (int mirror : new int[] {1, -1}) {
      for (int step = 0; step * ANGLE_STEP < 2 * Math.PI; step++) {
        Motion motion = new Motion(from, to, mirror, step * ANGLE_STEP);
        // The margin keeps rounding from choosing between symmetric answers.
        if (motion.error(targets) < best.error(targets) - 1e-6) {
          best = motion;
        }
      }
    }
    for (IAtom atom : molecule.atoms()) {
      atom.setPoint2d(best.apply(atom.getPoint2d()));
    }
  }

  private static Point2d centre(Collection<Point2d> points) {
    Point2d centre = new Point2d();
    points.forEach(centre::add);
    centre.scale(1.0 / points.size());
    return centre;
  }

  private record Motion(Point2d from, Point2d to, int mirror, double angle) {
    Point2d apply(Point2d point) {
      double x = point.x - from.x;
      double y = (point.y - from.y) * mirror;
      return new Point2d(
          to.x + x * Math.cos(angle) - y * Math.sin(angle),
          to.y + x * Math.sin(angle) + y * Math.cos(angle));
    }

    double error(Map<IAtom, Point2d> targets) {
      return targets.entrySet().stream()
          .mapToDouble(
              target -> apply(target.getKey().getPoint2d()).distanceSquared(target.getValue()))
          .sum();
    }
  }
}
