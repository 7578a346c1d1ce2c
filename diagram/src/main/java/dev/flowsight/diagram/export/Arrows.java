package dev.flowsight.diagram.export;

import dev.flowsight.diagram.graph.EdgeKind;
import dev.flowsight.diagram.layout.Layout.Point;
import java.util.ArrayList;
import java.util.List;

/** The SVG paths of an edge. Kinds differ in head and dashes too, not in colour alone. */
final class Arrows {
  private static final double CORNER = 9;
  private static final double HEAD = 8;

  private Arrows() {}

  /** The line with rounded corners, ending where the head begins. */
  static String line(List<Point> route) {
    List<Point> points = distinct(route);
    StringBuilder path = new StringBuilder("M" + text(points.get(0)));
    int last = points.size() - 1;
    for (int i = 1; i < last; i++) {
      Point corner = points.get(i);
      Point before = points.get(i - 1);
      Point after = points.get(i + 1);
      double radius =
          Math.min(CORNER, Math.min(distance(corner, before), distance(corner, after)) / 2);
      path.append("L" + text(toward(corner, before, radius, 0)))
          .append("Q" + text(corner) + " " + text(toward(corner, after, radius, 0)));
    }
    Point end = toward(points.get(last), points.get(Math.max(0, last - 1)), HEAD - 1, 0);
    return path.append("L" + text(end)).toString();
  }

  static String head(List<Point> route, EdgeKind kind) {
    List<Point> points = distinct(route);
    Point tip = points.get(points.size() - 1);
    Point before = points.get(Math.max(0, points.size() - 2));
    // Pairs of distances: back from the tip, and to the side.
    double[] outline =
        switch (kind) {
          case STOP -> new double[] {4, -6, 4, 6, 7, 6, 7, -6};
          case CONDITION -> new double[] {0.5, 0, 6, 4.5, 11.5, 0, 6, -4.5};
          default -> new double[] {0.5, 0, HEAD, 3.8, HEAD, -3.8};
        };
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < outline.length; i += 2) {
      path.append(i == 0 ? "M" : "L").append(text(toward(tip, before, outline[i], outline[i + 1])));
    }
    return path.append('Z').toString();
  }

  private static List<Point> distinct(List<Point> route) {
    List<Point> points = new ArrayList<>();
    for (Point point : route) {
      if (points.isEmpty() || distance(point, points.get(points.size() - 1)) > 0.01) {
        points.add(point);
      }
    }
    return points;
  }

  private static Point toward(Point from, Point to, double along, double aside) {
    double length = Math.max(0.01, distance(from, to));
    double dx = (to.x() - from.x()) / length;
    double dy = (to.y() - from.y()) / length;
    return new Point(from.x() + dx * along - dy * aside, from.y() + dy * along + dx * aside);
  }

  private static double distance(Point a, Point b) {
    return Math.hypot(a.x() - b.x(), a.y() - b.y());
  }

  private static String text(Point point) {
    return Markup.number(point.x()) + " " + Markup.number(point.y());
  }
}
