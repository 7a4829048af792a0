package io.github.solrged.acceptance;

import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Parameterized.Parameters;

/** Every combination against a plain scan, on two shards by two replicas. */
@RunWith(Parameterized.class)
public class CloudDuelTest {
  @ClassRule public static final TemporaryFolder FOLDER = new TemporaryFolder();

  private static Cluster cluster;
  private static Duel.Arena arena;

  private final Combination combination;

  public CloudDuelTest(Combination combination) {
    this.combination = combination;
  }

  @Parameters(name = "{0}")
  public static Combination[] combinations() {
    return Combination.values();
  }

  @BeforeClass
  public static void start() throws Exception {
    cluster = new Cluster(FOLDER.newFolder().toPath(), 2);
    arena = cluster.fill(4);
  }

  @AfterClass
  public static void stop() throws Exception {
    cluster.shutDown();
  }

  @Test
  public void agrees() {
    combination.fight(arena, 4, false);
  }

  @Test
  public void agreesWhenCancellable() {
    combination.fight(arena, 5, true);
  }
}
