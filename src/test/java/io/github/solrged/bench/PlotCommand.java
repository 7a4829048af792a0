package io.github.solrged.bench;

import io.github.solrged.testing.ExpectedTable;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import javax.imageio.ImageIO;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "plot",
    description = "Draws time against tau beside both peers, from what tables and astar saved.")
final class PlotCommand implements Callable<Integer> {
  private record Panel(ExpectedTable table, String title) {}

  /** Each line has a marker of its own, so that none is told by its colour alone. */
  private record Line(String name, Color colour, Shape marker) {}

  private static final List<Panel> PANELS =
      List.of(
          new Panel(ExpectedTable.AIDS_UNIT, "AIDS, 2,000 graphs"),
          new Panel(ExpectedTable.MUTA_UNIT, "Mutagenicity, 4,337 graphs"),
          new Panel(ExpectedTable.HIV, "HIV, 41,127 graphs"),
          new Panel(ExpectedTable.MILLION, "DUD-E decoys, 1,175,651 graphs"));

  private static final Line PAPER =
      new Line("FORI-SIM, as published", new Color(0x666666), ShapeUtils.createDiamond(4.5f));
  private static final Line SOLR =
      new Line(SavedTimes.solr(2), new Color(0x0072B2), new Ellipse2D.Double(-4, -4, 8, 8));
  private static final Line A_STAR =
      new Line(SavedTimes.A_STAR, new Color(0xD55E00), ShapeUtils.createUpTriangle(4.5f));

  private static final int COLUMNS = 2;
  private static final int PANEL_WIDTH = 480;
  private static final int PANEL_HEIGHT = 330;
  private static final int SCALE = 2;

  /** Room on the logarithmic axis for a marker at its very end. */
  private static final double MARGIN = 1.4;

  @ParentCommand Benchmark benchmark;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "The PNG to write. Default: time-against-tau.png in the work folder.")
  @Nullable Path output;

  @Override
  public Integer call() throws IOException {
    SavedTimes saved = benchmark.workspace.savedTimes();
    List<JFreeChart> charts = new ArrayList<>();
    for (Panel panel : PANELS) {
      if (!saved.secondsByTau(SOLR.name(), panel.table()).isEmpty()) {
        charts.add(chart(panel, saved));
      }
    }
    if (charts.isEmpty()) {
      throw new IllegalArgumentException(saved.file() + " has no times; run tables or astar first");
    }
    Path file = output == null ? benchmark.workspace.file("time-against-tau.png") : output;
    ImageIO.write(arrange(charts), "png", file.toFile());
    Benchmark.progress("wrote " + file);
    return 0;
  }

  private static JFreeChart chart(Panel panel, SavedTimes saved) throws IOException {
    XYSeriesCollection data = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    for (Line line : List.of(SOLR, A_STAR, PAPER)) {
      XYSeries series = new XYSeries(line.name());
      points(line, panel.table(), saved).forEach(series::add);
      if (!series.isEmpty()) {
        renderer.setSeriesPaint(data.getSeriesCount(), line.colour());
        renderer.setSeriesShape(data.getSeriesCount(), line.marker());
        renderer.setSeriesStroke(data.getSeriesCount(), new BasicStroke(1.8f));
        data.addSeries(series);
      }
    }
    NumberAxis taus = new NumberAxis("tau, with unit costs");
    taus.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    LogAxis seconds = new LogAxis("seconds a query");
    seconds.setNumberFormatOverride(new DecimalFormat("0.#####"));
    seconds.setTickUnit(new NumberTickUnit(1));
    seconds.setRange(
        Math.pow(10, Math.floor(Math.log10(data.getRangeLowerBound(false)))) / MARGIN,
        Math.pow(10, Math.ceil(Math.log10(data.getRangeUpperBound(false)))) * MARGIN);
    XYPlot plot = new XYPlot(data, taus, seconds, renderer);
    plot.setOutlineVisible(false);
    JFreeChart chart =
        new JFreeChart(panel.title(), new Font(Font.SANS_SERIF, Font.BOLD, 14), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    return chart;
  }

  private static Map<Double, Double> points(Line line, ExpectedTable table, SavedTimes saved)
      throws IOException {
    if (!line.equals(PAPER)) {
      return saved.secondsByTau(line.name(), table);
    }
    Map<Double, Double> published = new TreeMap<>();
    if (ExpectedTable.PAPER.contains(table)) {
      ExpectedTable.PAPER_STEPS.forEach(
          tau -> published.put((double) tau, PaperTimes.seconds(table, tau)));
    }
    return published;
  }

  private static BufferedImage arrange(List<JFreeChart> charts) {
    int width = Math.min(charts.size(), COLUMNS) * PANEL_WIDTH;
    int height = (charts.size() + COLUMNS - 1) / COLUMNS * PANEL_HEIGHT;
    BufferedImage image =
        new BufferedImage(SCALE * width, SCALE * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(SCALE, SCALE);
    graphics.setBackground(Color.WHITE);
    graphics.clearRect(0, 0, width, height);
    for (int at = 0; at < charts.size(); at++) {
      int left = at % COLUMNS * PANEL_WIDTH;
      int top = at / COLUMNS * PANEL_HEIGHT;
      charts.get(at).draw(graphics, new Rectangle2D.Double(left, top, PANEL_WIDTH, PANEL_HEIGHT));
    }
    graphics.dispose();
    return image;
  }
}
