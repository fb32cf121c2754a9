"""Users' Python: adversary scripts and `decide` scripts, the sandbox that runs them, and the built-in adversaries.

A script runs in Monty, a restricted Python interpreter, in a separate process. This process is called the *host*.
`translation` rewrites the script first, and `runtime` is the support code that runs beside it in the sandbox.
"""
