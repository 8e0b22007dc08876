from django.urls import path

from projects.routes import Routes
from projects.views import import_flows

SCHEME: Routes = [
    path("energy/river/import/", import_flows.import_flows, name="flows-import"),
    path("energy/river/template.csv", import_flows.blank, name="flows-blank"),
]
