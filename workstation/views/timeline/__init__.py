"""The one timeline under all the views, and playback."""
