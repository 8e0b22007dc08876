from django.urls import path

from projects.routes import Routes
from projects.views import blanks, import_costs, import_prices, import_sites, prices, undoing

PROJECT: Routes = [
    path("sites/import/", import_sites.import_sites, name="sites-import"),
    path("sites/import/undo/", import_sites.undo, name="sites-undo"),
    path("prices/", prices.prices, name="prices"),
    path("prices/<key:key>/", prices.price, name="price"),
    path("prices/import/", import_prices.import_prices, name="prices-import"),
    path("prices/import/undo/", import_prices.undo, name="prices-undo"),
    *(
        path(f"templates/{kind}.xlsx", blanks.blank, {"kind": kind}, name=f"blank-{kind}")
        for kind in ("costs", "sites", "prices")
    ),
]
SCHEME: Routes = [
    path("costs/import/", import_costs.import_costs, name="costs-import"),
    path("import/undo/", undoing.undo, name="import-undo"),
]
