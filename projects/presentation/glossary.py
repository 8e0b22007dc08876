"""The words that a reader may not know, each explained in one sentence.

A term's forms are the ways in which the interface writes it, separated by semicolons. They match
whole words in any case, except that a form in capitals matches only capitals, since "TRI" is a
term in French and "tri" is not. A closing * allows any ending, such as a plural or a postposition.
"""

from dataclasses import dataclass

from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy


@dataclass(frozen=True, eq=False)
class Term:
    key: str
    name: str | Promise
    meaning: str | Promise
    forms: str | Promise


TERMS = (
    Term(
        "annualised",
        _("Annualised capital"),
        _(
            "The cost to build, spread as equal yearly payments at the discount rate; the recovery "
            "factor is one year's share."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "annualised; recovery factor"),
    ),
    Term(
        "annuity",
        _("Annuity"),
        _("The same payment every year, covering both the interest and the sum itself."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "annuity"),
    ),
    Term(
        "availability",
        _("Availability"),
        _("The share of the time that the plant is not stopped for repairs or upkeep."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "availability"),
    ),
    Term(
        "benefit-cost",
        _("Benefit-cost ratio"),
        _(
            "The present value of the benefits divided by that of the costs: above 1, the benefits "
            "are greater."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "benefit-cost ratio*"),
    ),
    Term(
        "build-up",
        _("Build-up"),
        _("The first years of running, before use reaches its full level."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "build-up"),
    ),
    Term(
        "cfads",
        _("Cash for loans (CFADS)"),
        _("A year's income less running cost, royalty, levies and tax."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "CFADS; cash for loans"),
    ),
    Term(
        "concession",
        _("Concession"),
        _("The years for which the owners may run the plant and keep what it earns."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "concession*"),
    ),
    Term(
        "constant-prices",
        _("Constant prices"),
        _("Amounts with inflation left out, so that money buys the same in every year."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "constant prices"),
    ),
    Term(
        "surplus",
        _("Consumer surplus"),
        _("What the electricity is worth to its users beyond what they are billed."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "consumer surplus"),
    ),
    Term(
        "contingency",
        _("Contingency"),
        _("Money set aside for costs that nobody has foreseen."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "contingency; contingencies"),
    ),
    Term(
        "wacc",
        _("Cost of capital (WACC)"),
        _(
            "The average of the loans' interest after tax and the return the owners want, weighted "
            "by what each puts in."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "WACC; cost of capital"),
    ),
    Term(
        "current-prices",
        _("Current prices"),
        _("Amounts as they will be paid in each year, with inflation included."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "current prices"),
    ),
    Term(
        "dscr",
        _("Debt cover (DSCR)"),
        _(
            "A year's cash for loans divided by that year's loan payments: lenders want 1.2 or "
            "more."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "DSCR; debt cover; debt service cover"),
    ),
    Term(
        "depreciation",
        _("Depreciation"),
        _(
            "The plant's cost spread over the years in the accounts, which lowers taxed profit but "
            "is not paid to anyone."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "depreciation"),
    ),
    Term(
        "design-flow",
        _("Design flow"),
        _("The flow of water that the turbine takes at full power."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "design flow*"),
    ),
    Term(
        "discount-factor",
        _("Discount factor"),
        _("What 1 paid in a given year is worth at the start, at the discount rate."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "discount factor*"),
    ),
    Term(
        "discount-rate",
        _("Discount rate"),
        _("The yearly rate by which later money counts for less than money now."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "discount rate*; discounted"),
    ),
    Term(
        "equalising",
        _("Equalising rate"),
        _("The discount rate at which two ways of supply cost the same over their life."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "equalising rate; equalising discount rate"),
    ),
    Term(
        "equity",
        _("Equity"),
        _("The owners' own cash in the scheme: what grants and loans do not cover."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "equity"),
    ),
    Term(
        "escalation",
        _("Escalation"),
        _("How much a price rises each year, on top of inflation."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "escalation"),
    ),
    Term(
        "exceedance",
        _("Exceedance (Q90)"),
        _(
            "The share of the time that the river reaches a given flow: Q90 is reached on 90 days "
            "in 100."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "exceedance; Q90; Q50; Q95"),
    ),
    Term(
        "firm-energy",
        _("Firm and secondary energy"),
        _(
            "Firm energy is what the plant can make up to its firm power, and secondary energy is "
            "the rest."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "firm energy; secondary energy"),
    ),
    Term(
        "firm-power",
        _("Firm power"),
        _("The power that the river allows nearly all the time, usually 95 days in 100."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "firm power; firm kW"),
    ),
    Term(
        "duration-curve",
        _("Flow-duration curve"),
        _("A chart of the share of the time for which the river reaches each flow."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "flow-duration curve*; duration curve*"),
    ),
    Term(
        "gauging",
        _("Gauging"),
        _("A measurement of the river's flow on one day."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "gauging*"),
    ),
    Term(
        "grace",
        _("Grace"),
        _(
            "The first years of running, in which interest is paid but the loan itself is not yet "
            "repaid."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "of grace; the grace; grace period*; grace years"),
    ),
    Term(
        "head",
        _("Head"),
        _("The height that the water falls on its way to the turbine."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "head"),
    ),
    Term(
        "head-loss",
        _("Head loss"),
        _("The share of the water's fall that is lost to friction in the pipe."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "head loss*"),
    ),
    Term(
        "in-kind",
        _("In kind"),
        _("Given as labour or material: it counts as a cost, but needs no cash."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "in kind; in-kind"),
    ),
    Term(
        "irr",
        _("Internal rate of return (IRR)"),
        _(
            "The yearly return on the money put in: the discount rate at which the net present "
            "value falls to zero."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "IRR; internal rate of return; rate of return"),
    ),
    Term(
        "levelised",
        _("Levelised cost"),
        _(
            "The cost of one kWh over the whole life: the present value of the costs, less "
            "residual value, divided by that of the energy delivered."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "levelised cost*"),
    ),
    Term(
        "load-factor",
        _("Load factor"),
        _("The village's average demand as a share of its peak demand."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "load factor*"),
    ),
    Term(
        "llcr",
        _("Loan life cover (LLCR)"),
        _(
            "The present value of the cash for loans up to the last repayment, divided by all that "
            "is borrowed: lenders want 1.5 to 2."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "LLCR; loan life cover"),
    ),
    Term(
        "monte-carlo",
        _("Monte Carlo simulation"),
        _(
            "Working the scheme out many times, with uncertain inputs picked at random from their "
            "ranges."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "Monte Carlo"),
    ),
    Term(
        "npv",
        _("Net present value (NPV)"),
        _(
            "All the benefits less all the costs, with later money counting for less: above zero, "
            "the scheme repays what it costs."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "NPV; net present value*"),
    ),
    Term(
        "nominal",
        _("Nominal and real rates"),
        _("A nominal rate includes inflation, as a bank's does, and a real rate has it taken out."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "nominal; real rate*; real discount rate"),
    ),
    Term(
        "p10",
        _("P10, P50 and P90"),
        _("One trial in ten comes out below P10, half below P50, and nine in ten below P90."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "P10; P50; P90"),
    ),
    Term(
        "payback",
        _("Payback"),
        _(
            "The years from the end of building until the scheme has earned back its costs for "
            "good."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "payback"),
    ),
    Term(
        "penstock",
        _("Penstock"),
        _("The pipe that carries the water down to the turbine."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "penstock*"),
    ),
    Term(
        "plant-factor",
        _("Plant factor"),
        _(
            "The energy generated in a year, as a share of what the plant would make at full power "
            "all year."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "plant factor*"),
    ),
    Term(
        "present-value",
        _("Present value"),
        _("What money paid or received later is worth at the start, at the discount rate."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "present value*"),
    ),
    Term(
        "principal",
        _("Principal"),
        _("The sum borrowed, apart from the interest on it."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "principal"),
    ),
    Term(
        "residual-value",
        _("Residual value"),
        _("What the unused life of the equipment is still worth in the scheme's last year."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "residual value*"),
    ),
    Term(
        "royalty",
        _("Royalty"),
        _("A share of the income that is paid to the government for the use of the river."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "royalty; royalties"),
    ),
    Term(
        "shadow-price",
        _("Shadow price"),
        _(
            "What something really costs the country: its price without duty and VAT, times its "
            "shadow factor."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "shadow price*; shadow factor*"),
    ),
    Term(
        "switching-value",
        _("Switching value"),
        _("How far one input must change, on its own, to turn the answer."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "switching value*"),
    ),
    Term(
        "tax-holiday",
        _("Tax holiday"),
        _("The first years of running, in which no tax is charged on profit."),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "tax holiday*"),
    ),
    Term(
        "unit-cost",
        _("Unit cost"),
        _(
            "The cost of one kWh in a full year: annualised capital plus running cost, divided by "
            "the energy delivered."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "unit cost*"),
    ),
    Term(
        "willingness",
        _("Willingness to pay"),
        _(
            "The most that people would pay for electricity, judged from what light and power cost "
            "them today."
        ),
        # Translators: every way your text writes this term, split by ";". Closing * = any ending.
        pgettext_lazy("forms to match", "willingness to pay"),
    ),
)
