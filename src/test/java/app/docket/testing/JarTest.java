package app.docket.testing;

import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What tests of the packaged jar share. They mostly wait for its polling, so they run side by side. */
@org.junit.jupiter.api.parallel.Execution(org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT)
public abstract class JarTest {
    @AutoClose
    protected Jar jar;

    @BeforeEach
    void prepare(@TempDir Path home) {
        jar = new Jar(home);
    }
}
