from django.urls import path

from projects.routes import Routes
from projects.views import sensitivity

SCHEME: Routes = [
    path("risk/sensitivity/", sensitivity.sensitivity, name="sensitivity"),
    path("risk/sensitivity/keep/", sensitivity.keep, name="sensitivity-keep"),
]
