from django.urls import include, path

from projects.routes import Routes
from projects.views import items, lifecycle, results, scenarios, tabs

PROJECT: Routes = [
    path("schemes/new/", lifecycle.new_scheme, name="new-scheme"),
    path("upload/", lifecycle.upload, name="upload"),
    path("bin/", lifecycle.project_bin, name="project-bin"),
]
_ITEM: Routes = [
    path("", items.item, name="item"),
    path("duplicate/", items.duplicate, name="item-duplicate"),
    path("move/", items.move, name="item-move"),
    path("delete/", items.delete, name="item-delete"),
    path("undelete/", items.undelete, name="item-undelete"),
]
SCHEME: Routes = [
    path("", results.summary, name="summary"),
    path("basics/", tabs.basics, name="basics"),
    path("costs/", tabs.costs, name="costs"),
    path("energy/", tabs.energy, name="energy"),
    path("scenarios/", scenarios.scenarios, name="scenarios"),
    path("scheme.json", results.scheme_file, name="scheme-file"),
    path("items/<str:section>/<key:key>/", include(_ITEM)),
    path("scenarios/<key:key>/", scenarios.scenario, name="scenario"),
    path("scenarios/<key:key>/delete/", scenarios.delete, name="scenario-delete"),
    path("duplicate/", lifecycle.duplicate, name="duplicate"),
    path("delete/", lifecycle.delete, name="delete"),
    path("recover/", lifecycle.recover, name="recover"),
]
