from django.urls import path

from projects.routes import Routes
from projects.views import economy, effects

SCHEME: Routes = [
    path("economy/", economy.economy, name="economy"),
    path("economy/start/", economy.start, name="economy-start"),
    path("economy/remove/", economy.remove, name="economy-remove"),
    path("economy/spending/", economy.spending, name="economy-spending"),
    path("economy/prices/", economy.prices, name="economy-prices"),
    path("economy/add/<slug:kind>/", economy.guide, name="economy-guide"),
    path("effects/", effects.effects, name="effects"),
    path("effects/criteria/", effects.criteria, name="criteria"),
]
