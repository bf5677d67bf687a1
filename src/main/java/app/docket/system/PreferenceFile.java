package app.docket.system;

import static java.util.Objects.requireNonNull;

import app.docket.model.Preferences;
import app.docket.model.Texts;
import app.docket.triage.PreferenceStore;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

/** Preferences as versioned JSON. Writes are atomic, and a file that Docket cannot use is kept aside, never overwritten. */
public final class PreferenceFile implements PreferenceStore {
    private static final JsonFactory JSON = new JsonFactory();

    private final Path file;
    private Preferences current = Preferences.DEFAULTS;
    private String problem = "";
    private boolean knowsSpendCap = true;
    private boolean hasAdditions;
    private byte[] lastSeen;

    public PreferenceFile(Path file) {
        this.file = file;
        this.lastSeen = bytesOnDisk();
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            PreferenceReader read = new PreferenceReader(lastSeen);
            current = read.preferences();
            knowsSpendCap = read.knowsSpendCap();
            problem = read.problem(file);
            hasAdditions = !Arrays.equals(lastSeen, format(current));
        }
    }

    private byte[] bytesOnDisk() {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(PreferenceReader.MAX_BYTES + 1);
        } catch (IOException absentOrUnreadable) {
            return new byte[0];
        }
    }

    @Override
    public synchronized Preferences current() {
        return current;
    }

    @Override
    public synchronized String problem() {
        return problem;
    }

    @Override
    public synchronized boolean knowsSpendCap() {
        return knowsSpendCap;
    }

    @Override
    public synchronized String save(Preferences preferences) {
        current = preferences;
        knowsSpendCap = true;
        try {
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path folder = Files.createDirectories(requireNonNull(target.getParent()));
            String told = "";
            if (Files.exists(target)
                    && (hasAdditions || !problem.isEmpty() || !Arrays.equals(lastSeen, bytesOnDisk()))) {
                Path copy = Files.createTempFile(folder, "preferences-", ".bak");
                Files.copy(target, copy, StandardCopyOption.REPLACE_EXISTING);
                told = "The preferences file was damaged or edited outside this window. It is kept as " + copy + ".";
            }
            byte[] bytes = format(preferences);
            writeAtomically(target, bytes);
            lastSeen = bytes;
            hasAdditions = false;
            problem = "";
            return told;
        } catch (IOException e) {
            return "The settings apply until you quit, but could not be written to " + file
                    + ". Check that the folder is writable.";
        }
    }

    private static void writeAtomically(Path target, byte[] bytes) throws IOException {
        Path temporary = Files.createTempFile(requireNonNull(target.getParent()), "preferences-", ".tmp");
        try {
            try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
                channel.write(ByteBuffer.wrap(bytes));
                channel.force(true);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private static byte[] format(Preferences preferences) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeNumberField("version", PreferenceReader.VERSION);
            json.writeStringField("theme", Texts.lower(preferences.theme().name()));
            json.writeNumberField("text_size", preferences.textSize());
            json.writeStringField("agent", preferences.agent());
            json.writeStringField("agent_command", preferences.agentCommand());
            json.writePOJOField("spend_cap", preferences.spendCap());
            // Left out when off, so that a file from before this setting is not taken for a hand-edited one.
            if (preferences.sandbox()) {
                json.writeBooleanField("sandbox", true);
            }
            json.writeEndObject();
            json.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
