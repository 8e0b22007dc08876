from django.urls import path

from projects.routes import Routes
from projects.views import chances

SCHEME: Routes = [
    path("risk/", chances.chances, name="risk"),
    path("risk/ranges/", chances.ranges, name="risk-ranges"),
    path("risk/ranges/reset/", chances.reset, name="risk-reset"),
    path("risk/include/", chances.include, name="risk-include"),
    path("risk/leave-out/", chances.leave_out, name="risk-leave-out"),
]
