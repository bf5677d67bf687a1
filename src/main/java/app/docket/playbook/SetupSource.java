package app.docket.playbook;

/** Reads a repository's playbook and names during one action. Both calls block, and neither fails: connecting goes on. */
public interface SetupSource {
    SetupSource NONE = new SetupSource() {
        @Override
        public PlaybookFile playbook() {
            return PlaybookFile.NONE;
        }

        @Override
        public Catalog catalog() {
            return Catalog.UNKNOWN;
        }
    };

    /** The one on the default branch. */
    PlaybookFile playbook();

    /** A list that could not be read to its end is not complete. */
    Catalog catalog();
}
