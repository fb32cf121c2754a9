"""Running an algorithm: the referee, and the trace that it records."""
