from django.urls import path

from projects.routes import Routes
from projects.views import economy

SCHEME: Routes = [
    path("economy/", economy.economy, name="economy"),
    path("effects/", economy.effects, name="effects"),
]
