from django.urls import path

from projects.routes import Routes
from projects.views import design

SCHEME: Routes = [path("energy/design/", design.design, name="design")]
