from django.urls import path

from projects.routes import Routes
from projects.views import chances

SCHEME: Routes = [path("risk/", chances.chances, name="risk")]
