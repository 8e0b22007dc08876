from django.urls import path

from projects.routes import Routes
from projects.views import workbook

SCHEME: Routes = [
    path("workbook.xlsx", workbook.of_scheme, name="workbook"),
    path("scenarios/<key:key>/workbook.xlsx", workbook.of_scenario, name="scenario-workbook"),
]
