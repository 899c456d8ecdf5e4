"""The PADs that are not for a P30 burn, each laid out as its form."""
