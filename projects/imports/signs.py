"""The currency that a cell or a heading names, by its code or by a sign."""

import re

from babel.numbers import list_currencies

# Signs and local names, with a pattern for the codes that each may stand for.
_SIGNS = {
    "US$": "USD",
    "R$": "BRL",
    "$": "..D|MXN|COP|CLP|ARS|UYU|DOP|CUP|NIO|BRL|BOB|CVE|WST|TOP",
    "€": "EUR",
    "£": "..P",
    "₹": "INR|NPR",
    "₦": "NGN",
    "₱": "PHP",
    "S/": "PEN",
    "Rs": "INR|NPR|PKR|LKR|MUR|SCR",
    "NRs": "NPR",
    "Rp": "IDR",
    "KSh": "KES",
    "TSh": "TZS",
    "USh": "UGX",
    "FCFA": "XAF|XOF",
    "CFA": "XAF|XOF",
}
_WRITTEN = {
    sign: re.compile(
        (r"(?<![a-z])" if sign[0].isalpha() else "")
        + re.escape(sign)
        + (r"s?(?![a-z])" if sign != "S/" and sign[-1].isalpha() else ""),
        re.IGNORECASE,
    )
    for sign in _SIGNS
}


def may_be(currency: str, code: str) -> bool:
    """Whether a code or a sign, as the sheet has it, can stand for this code."""
    return currency == code or bool(currency in _SIGNS and re.fullmatch(_SIGNS[currency], code))


def currency_codes(text: str) -> set[str]:
    # ALL and TOP are codes, but more often words.
    words = set(re.findall(r"(?<![A-Za-z])[A-Z]{3}(?![A-Za-z])", text)) - {"ALL", "TOP"}
    return words & list_currencies() if words else set()


def sign_in(text: str) -> str:
    return next((sign for sign, pattern in _WRITTEN.items() if pattern.search(text)), "")


def currency_in(text: str) -> str:
    return min(currency_codes(text), default="") or sign_in(text)


def alike(one: str, other: str) -> bool:
    """Whether two codes or signs can stand for the same currency."""
    codes = "|".join(_SIGNS.get(each, each) for each in (one, other)).split("|")
    return any(may_be(one, code) and may_be(other, code) for code in codes)
