from django.urls import path

from projects.routes import Routes
from projects.views.imports import blanks, costs, flows, prices, sites, undoing

PROJECT: Routes = [
    path("sites/import/", sites.import_sites, name="sites-import"),
    path("sites/import/undo/", sites.undo, name="sites-undo"),
    path("prices/import/", prices.import_prices, name="prices-import"),
    path("prices/import/undo/", prices.undo, name="prices-undo"),
    *(
        path(f"templates/{kind}.xlsx", blanks.blank, {"kind": kind}, name=f"blank-{kind}")
        for kind in ("costs", "sites", "prices")
    ),
]
SCHEME: Routes = [
    path("costs/import/", costs.import_costs, name="costs-import"),
    path("energy/river/import/", flows.import_flows, name="flows-import"),
    path("energy/river/template.csv", flows.blank, name="flows-blank"),
    path("import/undo/", undoing.undo, name="import-undo"),
]
