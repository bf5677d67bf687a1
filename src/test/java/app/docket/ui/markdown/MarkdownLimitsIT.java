package app.docket.ui.markdown;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.RepoRef;
import app.docket.testing.World;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.testfx.api.FxToolkit;

/** Runs in the integration tests, whose heap is 256 MB. */
class MarkdownLimitsIT {
    private static byte[] png(int width, int height) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(width, height, BufferedImage.TYPE_BYTE_BINARY), "png", bytes);
        return bytes.toByteArray();
    }

    @Test
    void theLargestPictureIsScaledDownAndALargerOneIsRefusedUnread() throws Exception {
        FxToolkit.registerPrimaryStage();
        assertThat(Runtime.getRuntime().maxMemory()).as("the tests' heap").isLessThanOrEqualTo(256L << 20);
        assertThat(Pictures.decode(png(5000, 5000)).getWidth()).isEqualTo(1250);
        byte[] claimsToBeHuge =
                ByteBuffer.wrap(png(1, 1)).putInt(16, 40_000).putInt(20, 40_000).array();
        assertThat(World.failureOf(() -> Pictures.decode(claimsToBeHuge))).hasMessageContaining("25 megapixels");
        assertThat(World.failureOf(() -> Pictures.decode("<svg/>".getBytes(UTF_8))))
                .hasMessageContaining("PNG, JPEG and GIF");
    }

    @ParameterizedTest
    @CsvSource({"'> ',30000,more than 40 levels", "<div>,13000,more than 40 levels", "x,5000000,'longer than 262,144'"})
    void pastALimitTextIsShownAsTypedWithTheReason(String unit, int times, String reason) {
        assertThat(MarkdownParser.parse(unit.repeat(times) + "text", RepoRef.parse("a/b")))
                .satisfiesExactly(
                        notice -> assertThat(notice.toString()).contains(reason),
                        typed -> assertThat(typed.content()).isInstanceOf(Block.Code.class));
    }
}
