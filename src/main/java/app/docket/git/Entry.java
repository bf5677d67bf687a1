package app.docket.git;

import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;

/** What a tree holds at a path. */
record Entry(int mode, ObjectId id) {
    static final int FOLDER = 0040000;
    static final int FILE = 0100644;
    static final int PROGRAM = 0100755;
    static final int LINK = 0120000;
    static final int SUBMODULE = 0160000;

    /** Old repositories have file modes such as 100664, which git reads as one of the two. */
    static Entry of(int mode, ObjectId id) {
        boolean isFile = (mode & FileMode.TYPE_MASK) == FileMode.TYPE_FILE;
        return new Entry(!isFile ? mode : (mode & 0100) == 0 ? FILE : PROGRAM, id);
    }

    boolean isFile() {
        return mode == FILE || mode == PROGRAM;
    }
}
