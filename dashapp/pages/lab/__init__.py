"""The random-order lab."""
