"""Numbers as the tables and the report print them."""

import math


def fixed(value: float, decimals: int = 1) -> str:
    """A number with a true minus sign and no negative zero; a dash if it is undefined."""
    if math.isnan(value):
        return "\N{EN DASH}"
    return f"{value:z,.{decimals}f}".replace("-", "\N{MINUS SIGN}")


def signed(value: float, decimals: int = 1) -> str:
    """Like `fixed`, with a plus sign on what rounds to more than zero."""
    return ("+" if round(value, decimals) > 0 else "") + fixed(value, decimals)
