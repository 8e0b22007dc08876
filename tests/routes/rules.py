"""Who may use each route. This is written apart from the views' decorators, to check them."""

from typing import NamedTuple

# Each may do all that those before it may. The owner here is no administrator.
ANYONE, SIGNED_IN, VIEWER, EDITOR, OWNER, ADMINISTRATOR = range(6)


class Rule(NamedTuple):
    get: int
    post: int
    by_link: bool = False


def _each(rule, names):
    return dict.fromkeys(names.split(), rule)


RULES = {
    **_each(Rule(ANYONE, ANYONE), "healthz robots sign-in sign-out forgot-password"),
    "offline": Rule(ANYONE, ANYONE),
    # With a live token. The tests of these views try the dead ones.
    **_each(Rule(ANYONE, ANYONE), "setup invitation reset-password"),
    **_each(Rule(SIGNED_IN, SIGNED_IN), "home new-project project-import account password"),
    "language": Rule(SIGNED_IN, SIGNED_IN),
    **_each(Rule(ADMINISTRATOR, ADMINISTRATOR), "accounts account-change"),
    **_each(
        Rule(VIEWER, VIEWER, by_link=True),
        """dashboard project-pdf project-csv summary costs scenarios report report-pdf scheme-file
        compare funding remedies viewpoints statements design
        workbook scenario-workbook risk sensitivity register""",
    ),
    **_each(
        Rule(VIEWER, EDITOR, by_link=True),
        "basics energy supply economy effects choose river village",
    ),
    **_each(
        Rule(VIEWER, VIEWER), "changes leave history version version-file issued-pdf issued-file"
    ),
    **_each(Rule(VIEWER, VIEWER), "prices blank-costs blank-sites blank-prices"),
    "glossary": Rule(ANYONE, ANYONE),
    **_each(Rule(VIEWER, VIEWER, by_link=True), "project-glossary scheme-glossary"),
    "project-logo": Rule(VIEWER, VIEWER),
    **_each(Rule(EDITOR, EDITOR), "recommend recommend-confirm"),
    "comments": Rule(VIEWER, EDITOR),
    # The comment is the editor's.
    "comment-remove": Rule(VIEWER, EDITOR),
    "members": Rule(VIEWER, OWNER),
    **_each(
        Rule(EDITOR, EDITOR),
        """new-scheme upload project-bin project-export project-merge duplicate delete recover
        item item-duplicate item-move item-delete item-undelete scenario scenario-delete
        version-restore report-issue supply-guide supply-delete economy-start economy-remove
        economy-spending economy-prices economy-guide criteria choose-ties funding-start
        funding-remove funding-terms grant grant-delete loan loan-delete remedy-keep use-wacc
        river-remove village-remove group group-delete village-one-more village-sales design-keep
        design-add design-remove costs-import import-undo sites-import sites-undo prices-import
        price-suggestions
        prices-undo price flows-import flows-blank risk-ranges risk-reset risk-include
        risk-leave-out sensitivity-keep hazard hazard-delete opinion opinion-restore""",
    ),
    **_each(
        Rule(OWNER, OWNER),
        "project-settings member-role member-remove invitation-withdraw links link-revoke",
    ),
}
