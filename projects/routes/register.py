from django.urls import path

from projects.routes import Routes
from projects.views import register

SCHEME: Routes = [
    path("risk/register/", register.register, name="register"),
    path("risk/register/<key:key>/", register.hazard, name="hazard"),
    path("risk/register/<key:key>/delete/", register.delete, name="hazard-delete"),
]
