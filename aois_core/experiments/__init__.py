"""Many runs of one algorithm: in random orders, and in search of a bad input."""
