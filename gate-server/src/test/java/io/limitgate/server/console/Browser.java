package io.limitgate.server.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.openqa.selenium.By;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium. The browser and its driver are those on the PATH, so nothing is downloaded. */
record Browser(ChromeDriver driver) implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    static final String NEEDS = "the console's tests need chromium and chromedriver on the PATH";

    private static final Optional<File> CHROMIUM = onPath("chromium", "chromium-browser", "google-chrome");
    private static final Optional<File> DRIVER = onPath("chromedriver");

    private static boolean installed() {
        return CHROMIUM.isPresent() && DRIVER.isPresent();
    }

    /** Where a browser is required, the lack of one must fail the tests and not skip them. */
    static boolean expected() {
        return installed() || System.getenv("GATE_REQUIRE_BROWSER") != null;
    }

    static Browser start() {
        assertThat(installed()).as(NEEDS).isTrue();
        // Chromium's sandbox does not start as root, which is how containers run the tests.
        ChromeOptions options = new ChromeOptions()
                .setBinary(CHROMIUM.orElseThrow())
                .addArguments("--headless", "--no-sandbox", "--disable-dev-shm-usage", "--disable-gpu")
                .addArguments("--window-size=1440,1000", "--accept-lang=en", "--no-proxy-server")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(DRIVER.orElseThrow())
                .build();
        return new Browser(new ChromeDriver(service, options));
    }

    private static Optional<File> onPath(String... names) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Arrays.stream(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    Browser open(String address) {
        driver.get(address);
        return this;
    }

    Browser go(String page) {
        return click("nav a[href='#" + page + "']").waitFor("#live[data-page=" + page + "]");
    }

    Browser click(String selector) {
        return soon(() -> find(selector).click());
    }

    Browser type(String name, String text) {
        return soon(() -> {
            WebElement input = find("input[name=" + name + "]");
            input.clear();
            input.sendKeys(text);
        });
    }

    Browser waitFor(String selector) {
        return soon(() -> find(selector));
    }

    Browser shows(String selector, String... texts) {
        return soon(() -> assertThat(find(selector).getText()).contains(texts));
    }

    Browser lacks(String selector) {
        return soon(() -> assertThat(driver.findElements(By.cssSelector(selector)))
                .as(selector)
                .isEmpty());
    }

    Object evaluate(String expression) {
        return driver.executeScript("return " + expression);
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** The page draws when its answers arrive, so each step is tried until it works. */
    private Browser soon(Runnable step) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            try {
                step.run();
                return this;
            } catch (AssertionError | NoSuchElementException | StaleElementReferenceException notYet) {
                if (System.nanoTime() - deadline > 0) {
                    throw new AssertionError("the page shows:\n" + find("body").getText(), notYet);
                }
                LockSupport.parkNanos(Duration.ofMillis(25).toNanos());
            }
        }
    }

    @Override
    public void close() {
        driver.quit();
    }
}
