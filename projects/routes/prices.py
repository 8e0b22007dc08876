from django.urls import path

from projects.routes import Routes
from projects.views import prices

PROJECT: Routes = [
    path("prices/", prices.prices, name="prices"),
    path("prices/suggestions/", prices.suggestions, name="price-suggestions"),
    path("prices/<key:key>/", prices.price, name="price"),
]
