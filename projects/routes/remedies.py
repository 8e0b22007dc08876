from django.urls import path

from projects.routes import Routes
from projects.views import remedies

SCHEME: Routes = [
    path("funding/remedies/", remedies.remedies, name="remedies"),
    path("funding/remedies/keep/", remedies.keep, name="remedy-keep"),
]
