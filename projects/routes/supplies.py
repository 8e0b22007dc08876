from django.urls import path

from projects.routes import Routes
from projects.views import supplies

SCHEME: Routes = [
    path("compare/", supplies.compare, name="compare"),
    path("compare/<key:key>/", supplies.compare, name="supply"),
]
