package app.docket.system;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import app.docket.model.Failure;
import app.docket.model.Preferences;
import app.docket.model.RunOrder;
import app.docket.model.Texts;
import app.docket.triage.PreferenceStore;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Preferences as versioned JSON. Writes are atomic, and a file that Docket cannot use is kept aside, never overwritten. */
public final class PreferenceFile implements PreferenceStore {
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 64 << 10;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final Path file;
    private Preferences current = Preferences.DEFAULTS;
    private String problem = "";
    private boolean hasAdditions;
    private byte[] lastSeen;

    public PreferenceFile(Path file) {
        this.file = file;
        this.lastSeen = bytesOnDisk();
        try {
            if (Files.exists(file)) {
                current = parse(lastSeen);
            }
        } catch (JsonProcessingException e) {
            String line = e.getLocation() == null
                    ? ""
                    : " near line " + e.getLocation().getLineNr();
            boolean wrongEncoding = String.valueOf(e.getOriginalMessage()).contains("UTF-8");
            problem = unusable(
                    wrongEncoding
                            ? "a character" + line + " is not UTF-8. Save the file as UTF-8."
                            : "it is not valid JSON" + line + ".");
        } catch (IOException | Failure e) {
            problem =
                    unusable(e instanceof Failure ? String.valueOf(e.getMessage()) : "it is not UTF-8 or UTF-16 text.");
        }
    }

    private String unusable(String reason) {
        return "Docket cannot use " + file + ": " + reason
                + " The defaults apply. Correct the file, or save the settings to start a new one.";
    }

    private byte[] bytesOnDisk() {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(MAX_BYTES + 1);
        } catch (IOException absentOrUnreadable) {
            return new byte[0];
        }
    }

    /** Jackson's streaming parser detects the encoding, and keeps its object mapper off the start-up path. */
    private Preferences parse(byte[] bytes) throws IOException {
        if (bytes.length > MAX_BYTES) {
            throw Failure.badInput("it is larger than 64 KB.");
        }
        Map<String, String> values = new HashMap<>();
        try (JsonParser parser = JSON.createParser(bytes)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw Failure.badInput("it is empty, unreadable or not a JSON object.");
            }
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                values.put(
                        name,
                        parser.nextToken() == JsonToken.VALUE_NULL
                                ? ""
                                : parser.getText().strip());
                parser.skipChildren();
            }
            if (parser.nextToken() != null) {
                throw Failure.badInput("there is more text after the closing brace.");
            }
        }
        if (!requireNonNullElse(values.remove("version"), "1").matches("1(?:\\.0+)?")) {
            throw Failure.badInput("its version is not " + VERSION + ", so a newer Docket may have written it.");
        }
        Preferences defaults = Preferences.DEFAULTS;
        String cap = values.remove("spend_cap");
        Preferences read = new Preferences(
                theme(requireNonNullElse(values.remove("theme"), "system")),
                textSize(requireNonNullElse(values.remove("text_size"), "100")),
                requireNonNullElse(values.remove("agent"), defaults.agent()),
                requireNonNullElse(values.remove("agent_command"), ""),
                cap == null ? defaults.spendCap() : RunOrder.parseCap(cap));
        hasAdditions = !values.isEmpty() || !Arrays.equals(bytes, format(read));
        if (!values.isEmpty()) {
            problem = file + " has settings that Docket does not know and ignores: "
                    + String.join(", ", new TreeSet<>(values.keySet())) + ".";
        }
        return read;
    }

    private static Preferences.ThemeChoice theme(String name) {
        return Arrays.stream(Preferences.ThemeChoice.values())
                .filter(choice -> choice.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> Failure.badInput("\"theme\" must be system, light or dark."));
    }

    private static int textSize(String text) {
        Matcher number = Pattern.compile("(\\d{2,3})(?:\\.0+)? ?%?").matcher(text);
        int size = number.matches() ? Integer.parseInt(number.group(1)) : 0;
        if (size < Preferences.MIN_TEXT_SIZE || size > Preferences.MAX_TEXT_SIZE) {
            throw Failure.badInput("\"text_size\" must be from " + Preferences.MIN_TEXT_SIZE + " to "
                    + Preferences.MAX_TEXT_SIZE + ".");
        }
        return size;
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
    public synchronized String save(Preferences preferences) {
        current = preferences;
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

    private static byte[] format(Preferences preferences) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeNumberField("version", VERSION);
            json.writeStringField("theme", Texts.lower(preferences.theme().name()));
            json.writeNumberField("text_size", preferences.textSize());
            json.writeStringField("agent", preferences.agent());
            json.writeStringField("agent_command", preferences.agentCommand());
            json.writePOJOField("spend_cap", preferences.spendCap());
            json.writeEndObject();
            json.writeRaw('\n');
        }
        return bytes.toByteArray();
    }
}
