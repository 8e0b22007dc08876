from django.urls import path

from projects.routes import Routes
from projects.views import village

SCHEME: Routes = [
    path("energy/village/", village.village, name="village"),
    path("energy/village/remove/", village.remove, name="village-remove"),
    path("energy/village/groups/<key:key>/", village.group, name="group"),
    path("energy/village/groups/<key:key>/delete/", village.delete, name="group-delete"),
    path("energy/village/one-more/<key:key>/", village.add_one_more, name="village-one-more"),
    path("energy/village/sales/<key:key>/delete/", village.delete_sales, name="village-sales"),
]
