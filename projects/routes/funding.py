from django.urls import path

from projects.routes import Routes
from projects.views import funding

SCHEME: Routes = [
    path("funding/", funding.funding, name="funding"),
]
