import os

from hypothesis import settings

# What a command writes to standard error must not depend on how slow the machine is.
os.environ["AOIS_NO_PROGRESS"] = "1"

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=300, database=None)
settings.load_profile("seeded")
