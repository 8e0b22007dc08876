from django.urls import path

from projects.routes import Routes
from projects.views import design

SCHEME: Routes = [
    path("energy/design/", design.design, name="design"),
    path("energy/design/keep/", design.keep, name="design-keep"),
    path("energy/design/add/<slug:kind>/", design.add, name="design-add"),
    path("energy/design/remove/<slug:kind>/", design.remove, name="design-remove"),
]
