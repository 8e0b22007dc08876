"""Funding, loans, tax and the parties' views in plain loops, written as `reference.py` was."""

from tests.appraisal import reference as plain
from tests.appraisal.reference import add, ratio, span
from tests.appraisal.reference_compare import discount_factors, kept, total


def current(data, row):
    terms = data["finance"]
    rise, lag = 1 + terms.get("inflation", 0), terms.get("price_lag_years", 0)
    return [figure * rise ** (lag + i) for i, figure in enumerate(row)]


def cash_capital(data):
    """Initial spending, replacements and residual value: rows at current prices."""
    priced = zip(data["capital"], plain.capital_prices(data), strict=True)
    prices = [0 if item.get("in_kind") else price for item, price in priced]
    bought_once = [{**item, "replacement_share": 0} for item in data["capital"]]
    initial, _ = plain.capital_flow({**data, "capital": bought_once}, prices)
    everything, residual = plain.capital_flow(data, prices)
    later = [both - first for both, first in zip(everything, initial, strict=True)]
    last = [0.0] * (len(initial) - 1) + [residual]
    return current(data, initial), current(data, later), current(data, last)


def size(data, source, need):
    if "share" in source:
        return source["share"] * need
    return source["amount"] if "amount" in source else source["per_kw"] * data["capacity_kw"]


def borrowing(spending, borrowed, drawdown):
    """What all loans together pay out each year."""
    if drawdown == "pro_rata":
        return [spent * borrowed / sum(spending) if spent else 0 for spent in spending]
    own, row = sum(spending) - borrowed, []
    for spent in spending:
        used = min(spent, own)
        own -= used
        row.append(spent - used if borrowed else 0)
    return row


def schedule(loan, draws, built):
    """Interest paid, principal paid, and all the interest of the construction years."""
    rate, years = loan["rate"], loan["years"]
    balance, whole, building = 0.0, sum(draws), 0.0
    interests, principals = [], []
    for entry, drawn in enumerate(draws):
        instalment = entry - built - loan.get("grace_years", 0)
        if not 0 <= instalment < years:
            principal = 0.0
        elif loan.get("repayment") == "equal_principal":
            principal = whole / years
        else:
            payment = whole / sum((1 + rate) ** -k for k in range(1, years + 1))
            principal = payment * (1 + rate) ** (instalment - years)
        closing = balance + drawn - principal
        average = loan.get("interest_on") == "average"
        interest = rate * ((balance + closing) / 2 if average else balance) * (instalment < years)
        if entry < built:
            building += interest
            if loan.get("capitalise_interest"):
                closing, whole, interest = closing + interest, whole + interest, 0.0
        balance = closing
        interests.append(interest)
        principals.append(principal)
    return interests, principals, building


def taxes(data, profits, assets, replacements):
    life, built = span(data)
    tax = data["finance"].get("tax", {})
    years = tax.get("depreciation_years", life)
    bought = [(built, assets), *((i + 1, paid) for i, paid in enumerate(replacements))]
    row, losses = [0.0] * built, 0.0
    for entry in range(built, built + life):
        written_off = sum(paid / years for start, paid in bought if start <= entry < start + years)
        profit = profits[entry] - written_off - losses
        losses = max(-profit, 0)
        taxed = entry - built >= tax.get("holiday_years", 0)
        row.append(tax.get("rate", 0) * max(profit, 0) * taxed)
    return row


def less(row, *others):
    return [first - sum(rest) for first, *rest in zip(row, *others, strict=True)]


def wacc(terms, equity, equity_return, amounts):
    inflation, shield = terms.get("inflation", 0), 1 - terms.get("tax", {}).get("rate", 0)
    sources = [(equity, equity_return, inflation)]
    for loan, amount in zip(terms.get("loans", []), amounts, strict=True):
        sources.append((amount, loan["rate"] * shield, loan.get("inflation", inflation)))
    whole = equity + sum(amounts)
    return {
        "nominal": ratio(sum(amount * rate for amount, rate, _ in sources), whole),
        "real": ratio(sum(a * ((1 + rate) / (1 + i) - 1) for a, rate, i in sources), whole),
    }


def cover(cfads, interest, principal, built, rate):
    dscr = [
        cash / (a + b) if entry >= built and a + b > 0 else None
        for entry, (cash, a, b) in enumerate(zip(cfads, interest, principal, strict=True))
    ]
    known = [figure for figure in dscr if figure is not None]
    last = max((entry for entry, paid in enumerate(principal) if paid), default=0)
    worth = sum(cfads[i] / (1 + rate) ** (i - built + 1) for i in range(built, last + 1))
    return {
        "interest": interest,
        "principal": principal,
        "dscr": dscr,
        "min_dscr": min(known, default=None),
        "average_dscr": ratio(sum(known), len(known)),
        "llcr": ratio(worth, sum(principal)),
    }


def finance(data):
    terms, (life, built) = data["finance"], span(data)
    spending, replacements, residual = cash_capital(data)
    need = sum(spending)
    granted = sum(size(data, grant, need) for grant in terms.get("grants", []))
    amounts = [size(data, loan, need) for loan in terms.get("loans", [])]
    equity = need - granted - sum(amounts)
    equity = equity if equity > 1e-9 * need else 0
    drawn = borrowing(spending, sum(amounts), terms.get("drawdown", "pro_rata"))
    paid_in = [own * equity / (equity + granted) if equity else 0 for own in less(spending, drawn)]

    interest = principal = [0.0] * (built + life)
    assets = need - granted
    for loan, amount in zip(terms.get("loans", []), amounts, strict=True):
        draws = [figure * amount / sum(amounts) if amount else 0 for figure in drawn]
        charged, repaid, building = schedule(loan, draws, built)
        interest, principal = add(interest, charged), add(principal, repaid)
        assets += building

    def collected(item):
        return data.get("collection_rate", 1) if item.get("category", "sales") == "sales" else 1

    def held(row):
        end = built + terms.get("concession_years", life)
        return [figure if entry < end else 0.0 for entry, figure in enumerate(row)]

    revenue = current(data, total(data, data.get("revenue", []), kept(data), collected))
    bought = [item for item in data.get("running", []) if not item.get("in_kind")]
    running = current(data, total(data, bought, 1))
    levy = terms.get("royalty", {})
    due = built + levy.get("holiday_years", 0)
    royalty = [levy.get("share", 0) * sold * (i >= due) for i, sold in enumerate(revenue)]
    tax = taxes(data, less(revenue, running, royalty, interest), assets, replacements)
    cfads = less(revenue, running, royalty, tax)

    usual = (1 + data["discount_rate"]) * (1 + terms.get("inflation", 0)) - 1
    wanted = terms.get("equity_return", usual)
    outgoings = (paid_in, replacements, running, royalty, tax, interest, principal)
    costs = held([sum(year) for year in zip(*outgoings, strict=True)])
    owner = plain.view(costs, held(add(revenue, residual)), discount_factors(data, wanted), built)
    left = held(less(cfads, replacements, interest, principal))
    owner["cash_balance"] = [sum(left[built : entry + 1]) for entry in range(built + life)]
    cost = wacc(terms, equity, wanted, amounts)
    return {
        "owner": owner,
        "lender": cover(cfads, interest, principal, built, cost["nominal"] or 0),
        "wacc": cost,
        "government": {"tax": held(tax), "royalty": held(royalty)},
    }
