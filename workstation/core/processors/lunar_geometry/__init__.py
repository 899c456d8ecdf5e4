"""What the lunar processors share: perilune, entry interface, the site and the nominal mission."""
