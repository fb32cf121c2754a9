"""What runs inside the sandbox beside a user's script, which `translation` rewrites to call it.

The host never imports these modules. They keep to the Python that Monty has: no `yield`, `del`, `super` or
decorated methods, and no call to the host from a sort key or an operator.
"""
