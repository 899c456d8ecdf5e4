"""The flight rules. A subclass of `Rule` anywhere in `core` is checked, with no list to edit."""
