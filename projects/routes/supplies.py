from django.urls import path

from projects.routes import Routes
from projects.views import supplies

SCHEME: Routes = [
    path("compare/", supplies.compare, name="compare"),
    path("compare/add/<slug:kind>/", supplies.guide, name="supply-guide"),
    path("compare/<key:key>/", supplies.supply, name="supply"),
    path("compare/<key:key>/delete/", supplies.delete, name="supply-delete"),
]
