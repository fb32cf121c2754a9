"""Support code that runs inside the sandbox beside a user's script. `translation` rewrites the script to call it.

The host never imports these modules. They use only the Python that Monty supports: no `yield`, `del`, `super` or
decorated methods, and no call to the host from inside a sort key or an operator.
"""
