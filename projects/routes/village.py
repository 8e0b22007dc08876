from django.urls import path

from projects.routes import Routes
from projects.views import village

SCHEME: Routes = [path("energy/village/", village.village, name="village")]
