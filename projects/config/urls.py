from django.urls import URLPattern, URLResolver, include, path, register_converter
from django.urls.converters import IntConverter, StringConverter

from projects.views import (
    accounts,
    dashboard,
    errors,
    health,
    items,
    lifecycle,
    projects,
    results,
    scenarios,
    tabs,
)


class _Id(IntConverter):
    regex = "[0-9]{1,15}"


class _Key(StringConverter):
    regex = items.KEY_PATTERN


register_converter(_Id, "id")
register_converter(_Key, "key")

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error

project_patterns = [
    path("", dashboard.dashboard, name="dashboard"),
    path("settings/", projects.project_settings, name="project-settings"),
    path("schemes/new/", lifecycle.new_scheme, name="new-scheme"),
    path("upload/", lifecycle.upload, name="upload"),
    path("bin/", lifecycle.project_bin, name="project-bin"),
]
item_patterns = [
    path("", items.item, name="item"),
    path("duplicate/", items.duplicate, name="item-duplicate"),
    path("move/", items.move, name="item-move"),
    path("delete/", items.delete, name="item-delete"),
    path("undelete/", items.undelete, name="item-undelete"),
]
scheme_patterns: list[URLPattern | URLResolver] = [
    path("", results.summary, name="summary"),
    path("basics/", tabs.basics, name="basics"),
    path("costs/", tabs.costs, name="costs"),
    path("energy/", tabs.energy, name="energy"),
    path("scenarios/", scenarios.scenarios, name="scenarios"),
    path("report/", results.report_page, name="report"),
    path("report.pdf", results.report_pdf, name="report-pdf"),
    path("scheme.json", results.scheme_file, name="scheme-file"),
    path("items/<str:section>/<key:key>/", include(item_patterns)),
    path("scenarios/<key:key>/", scenarios.scenario, name="scenario"),
    path("scenarios/<key:key>/delete/", scenarios.delete, name="scenario-delete"),
    path("duplicate/", lifecycle.duplicate, name="duplicate"),
    path("delete/", lifecycle.delete, name="delete"),
    path("recover/", lifecycle.recover, name="recover"),
]
urlpatterns = [
    path("", projects.home, name="home"),
    path("healthz", health.healthz, name="healthz"),
    path("setup/<str:token>/", accounts.setup, name="setup"),
    path("sign-in/", accounts.sign_in, name="sign-in"),
    path("sign-out/", accounts.sign_out, name="sign-out"),
    path("account/password/", accounts.change_password, name="password"),
    path("projects/new/", projects.new_project, name="new-project"),
    path("projects/<id:project_id>/", include(project_patterns)),
    path("schemes/<id:scheme_id>/", include(scheme_patterns)),
]
