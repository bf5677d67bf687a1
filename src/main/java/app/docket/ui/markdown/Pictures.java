package app.docket.ui.markdown;

import app.docket.model.Failure;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Iterator;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Decodes a picture within a bound on memory. JavaFX's own loader would decode every frame at full size. */
final class Pictures {
    static final long MAX_PIXELS = 25_000_000;

    private static final long SHOWN_PIXELS = 2_500_000;
    private static final long ENLARGED_PIXELS = 8_500_000;

    private Pictures() {}

    /** A picture at the size for a page, with its file for an enlargement. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Loaded(Image image, byte[] bytes) {
        Image sharp() {
            return decode(bytes, ENLARGED_PIXELS);
        }
    }

    static Loaded load(byte[] bytes) {
        return new Loaded(decode(bytes), bytes);
    }

    static Image decode(byte[] bytes) {
        return decode(bytes, SHOWN_PIXELS);
    }

    private static synchronized Image decode(byte[] bytes, long mostPixels) {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new Failure(Failure.Kind.REFUSED, "Docket shows PNG, JPEG and GIF images only.");
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(in, true, true);
                return read(reader, mostPixels);
            } finally {
                reader.dispose();
            }
        } catch (IOException e) {
            throw new Failure(Failure.Kind.REFUSED, "The image is damaged.");
        }
    }

    private static Image read(ImageReader reader, long mostPixels) throws IOException {
        long pixels = (long) reader.getWidth(0) * reader.getHeight(0);
        if (pixels > MAX_PIXELS) {
            throw new Failure(Failure.Kind.TOO_LARGE, "The image is larger than Docket's limit of 25 megapixels.");
        }
        int step = (int) Math.ceil(Math.sqrt((double) pixels / mostPixels));
        ImageReadParam sampling = reader.getDefaultReadParam();
        sampling.setSourceSubsampling(step, step, 0, 0);
        BufferedImage source = reader.read(0, sampling);
        int width = source.getWidth();
        WritableImage image = new WritableImage(width, source.getHeight());
        int[] line = new int[width];
        for (int y = 0; y < source.getHeight(); y++) {
            image.getPixelWriter()
                    .setPixels(
                            0,
                            y,
                            width,
                            1,
                            PixelFormat.getIntArgbInstance(),
                            source.getRGB(0, y, width, 1, line, 0, width),
                            0,
                            width);
        }
        return image;
    }
}
