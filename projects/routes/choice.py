from django.urls import path

from projects.routes import Routes
from projects.views import choice

PROJECT: Routes = [
    path("choose/", choice.choose, name="choose"),
    path("choose/ties/", choice.ties, name="choose-ties"),
]
