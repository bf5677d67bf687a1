package app.docket.git;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.jspecify.annotations.Nullable;

/** Stores one changed file as {@code git add} would, and remarks on what git would have done otherwise. */
final class Intake {
    private static final Pattern LFS_POINTER = Pattern.compile(
            "(?s)version https://git-lfs\\.github\\.com/spec/v1\\r?\\n.*?oid sha256:(\\p{XDigit}{64})\\r?\\nsize (\\d+)\\s*");
    private static final int LONGEST_POINTER = 1024;

    private final SealedRepository git;
    private final ObjectInserter objects;
    private final Path folder;
    private final GitSettings settings;
    private final Attributes attributes;
    private final Map<String, FileRemark> remarks;

    Intake(
            SealedRepository git,
            ObjectInserter objects,
            Path folder,
            GitSettings settings,
            Attributes attributes,
            Map<String, FileRemark> remarks) {
        this.git = git;
        this.objects = objects;
        this.folder = folder;
        this.settings = settings;
        this.attributes = attributes;
        this.remarks = remarks;
    }

    /** {@code before} is what Docket checked out, and {@code staged} what the agent's index has. */
    ObjectId store(
            String path, Path file, FileStamp stamp, @Nullable Entry before, @Nullable Entry staged, boolean isLink)
            throws IOException {
        if (isLink) {
            return objects.insert(
                    Constants.OBJ_BLOB, stamp.isLink() ? Disk.linkTarget(file) : Files.readAllBytes(file));
        }
        Matcher pointer = LFS_POINTER.matcher(isSmall(before) ? Blobs.text(git, before) : "");
        boolean wasPointer = pointer.matches();
        if (before != null
                && wasPointer
                && pointer.group(2).equals(String.valueOf(stamp.size()))
                && pointer.group(1).equals(sha256(file))) {
            return before.id();
        }
        Conversion conversion = Conversion.of(attributes.of(path), settings.lineEndings());
        remarkOnFilter(
                path,
                conversion.filter(),
                wasPointer,
                stamp.size() == 0
                        || (stamp.size() <= LONGEST_POINTER
                                && LFS_POINTER.matcher(Disk.text(file)).matches()));
        if (stamp.size() > Conversion.LARGEST) {
            try (InputStream in = Files.newInputStream(file)) {
                return objects.insert(Constants.OBJ_BLOB, stamp.size(), in);
            }
        }
        byte[] content = Files.readAllBytes(file);
        Optional<byte[]> converted = conversion.toGit(content, () -> tracked(staged, before));
        if (converted.isEmpty()) {
            remark(
                    path,
                    FileRemark.Kind.DOUBTFUL,
                    "It could not be read as " + conversion.encoding() + ", its working-tree-encoding.");
        }
        return objects.insert(Constants.OBJ_BLOB, converted.orElse(content));
    }

    private boolean isSmall(@Nullable Entry entry) throws IOException {
        return entry != null && entry.isFile() && git.open(entry.id()).getSize() <= LONGEST_POINTER;
    }

    private void remarkOnFilter(String path, String filter, boolean wasPointer, boolean needsNoUpload) {
        if (filter.equals("lfs")) {
            if (!needsNoUpload) {
                remark(path, FileRemark.Kind.DOUBTFUL, "It belongs in Git LFS, and Docket cannot upload there.");
            }
        } else if (filter.contains("crypt")) {
            remark(
                    path,
                    FileRemark.Kind.DOUBTFUL,
                    "Docket does not run the " + filter + " filter, so it would be pushed unencrypted.");
        } else if (!filter.isEmpty() && settings.hasFilter(filter)) {
            remark(
                    path,
                    FileRemark.Kind.WARNING,
                    "Docket does not run the " + filter + " filter, so it is committed as it is.");
        } else if (wasPointer && !needsNoUpload) {
            remark(path, FileRemark.Kind.WARNING, "It replaces a Git LFS pointer with the content itself.");
        }
    }

    private void remark(String path, FileRemark.Kind kind, String text) {
        remarks.put(path, FileRemark.onFile(kind, text));
    }

    /** What the agent staged itself is among its own objects. */
    private String tracked(@Nullable Entry staged, @Nullable Entry before) {
        if (staged == null || staged.equals(before)) {
            return Blobs.text(git, staged);
        }
        try (SealedRepository own =
                SealedRepository.borrowing(git, AgentGit.in(folder).place().resolve("objects"))) {
            return Blobs.text(own, staged);
        } catch (IOException | RuntimeException damaged) {
            return Blobs.text(git, before);
        }
    }

    private static String sha256(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
