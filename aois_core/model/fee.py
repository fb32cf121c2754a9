"""The fee for revoking. Giving up an interval costs the fee times its weight."""

from aois_core import limits
from aois_core.errors import AoisError
from aois_core.numbers.exact import Exact, divide, show, to_exact

# None is the paper's model, in which revoking is free. A fee of 0 gives the same results, but reports fees and net.
Fee = Exact | None


def checked_fee(given: object) -> Fee:
    if given is None:
        return None
    try:
        fee = to_exact(given)
    except AoisError as error:
        raise AoisError(f"{error.cause} (the fee)") from None
    if not 0 <= fee <= limits.LARGEST_FEE:
        raise AoisError(f"the fee must be from 0 to {limits.LARGEST_FEE:,}, not {show(fee)}")
    return fee


def cost(fee: Fee, revoked_weight: Exact) -> Exact:
    return divide(fee * revoked_weight, 1) if fee else 0
