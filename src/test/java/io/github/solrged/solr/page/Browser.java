package io.github.solrged.solr.page;

import com.sun.security.auth.module.UnixSystem;
import io.github.solrged.testing.SharedData;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.ScriptTimeoutException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** A headless Chromium from the PATH, driven by CSS selectors. */
final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** Calls back once the expression holds, looking again at every frame. */
  private static final String AWAIT =
      """
      const [selector, text, done] = arguments;
      const texts = () => [...document.querySelectorAll(selector)]
          .filter(element => element.checkVisibility()).map(element => element.textContent);
      const look = () => (%s) ? done() : requestAnimationFrame(look);
      look();
      """;

  private final ChromeDriver driver;

  /** Skips the test where there is no browser. */
  Browser(Path profile) {
    // With both programs named, Selenium Manager never runs, and so downloads nothing.
    ChromeOptions options = new ChromeOptions();
    options.setBinary(onPath("chromium", "chromium-browser", "google-chrome"));
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build();
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--window-size=1360,1000",
        "--user-data-dir=" + profile);
    if (new UnixSystem().getUid() == 0) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.WARNING.getName()));
    driver = new ChromeDriver(service, options);
    driver.manage().timeouts().scriptTimeout(PATIENCE);
  }

  /** Loads the address afresh, even where only its fragment is new. */
  void open(String address) {
    driver.get("about:blank");
    driver.get(address);
  }

  ChromeDriver driver() {
    return driver;
  }

  /** The first such element, once it is there. */
  WebElement find(String selector) {
    await(selector, "", "document.querySelector(selector)");
    return driver.findElement(By.cssSelector(selector));
  }

  void replaceText(String selector, String text) {
    WebElement input = find(selector);
    input.clear();
    input.sendKeys(text);
  }

  void awaitText(String selector, String text) {
    await(selector, text, "texts().some(found => found.includes(text))");
  }

  void awaitGone(String selector) {
    await(selector, "", "texts().length === 0");
  }

  /** The text of each such element, now. */
  List<String> texts(String selector) {
    String script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)";
    return ((List<?>) driver.executeScript(script, selector))
        .stream().map(String::valueOf).toList();
  }

  /** Script errors, failed requests and violations of the security policy since the last call. */
  List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }

  private void await(String selector, String text, String condition) {
    try {
      driver.executeAsyncScript(AWAIT.formatted(condition), selector, text);
    } catch (ScriptTimeoutException e) {
      throw new AssertionError(
          "waited for %s '%s'; the console has %s, and the page%n%s"
              .formatted(
                  selector, text, complaints(), driver.findElement(By.tagName("body")).getText()),
          e);
    }
  }

  /** The first of these programs that is installed; skips the test if none is. */
  static File onPath(String... names) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> SharedData.skip(names[0] + " is not on the PATH"))
        .toFile();
  }
}
