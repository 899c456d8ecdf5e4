"""Other tools' files, each read into one `Source`."""
