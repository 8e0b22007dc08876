from django.urls import path

from projects.routes import Routes
from projects.views import river

SCHEME: Routes = [
    path("energy/river/", river.river, name="river"),
    path("energy/river/remove/", river.remove, name="river-remove"),
]
