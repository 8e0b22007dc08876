from django.urls import path

from projects.routes import Routes
from projects.views import opinion

SCHEME: Routes = [
    path("second-opinion/", opinion.checks, name="opinion"),
    path("second-opinion/restore/", opinion.restore, name="opinion-restore"),
]
