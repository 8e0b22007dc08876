from django.urls import path

from projects.routes import Routes
from projects.views import viewpoints

SCHEME: Routes = [
    path("funding/viewpoints/", viewpoints.viewpoints, name="viewpoints"),
    path("funding/viewpoints/use-wacc/", viewpoints.use_wacc, name="use-wacc"),
    path("funding/statements/", viewpoints.statements, name="statements"),
]
