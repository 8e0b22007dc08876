from django.urls import URLPattern, include, path

from projects.access import rule_of
from projects.routes import (
    Routes,
    choice,
    dashboard,
    economy,
    funding,
    people,
    records,
    remedies,
    schemes,
    supplies,
    transfer,
    viewpoints,
)
from projects.views import errors, health

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error


def _listed(name: str) -> Routes:
    of_projects = (choice, dashboard, people, records, transfer)
    areas = (*of_projects, economy, funding, remedies, schemes, supplies, viewpoints)
    return [route for area in areas for route in getattr(area, name, ())]


def _by_link(routes: Routes) -> Routes:
    plain = (route for route in routes if isinstance(route, URLPattern))
    return [route for route in plain if (rule := rule_of(route.callback)) and rule.by_link]


_shared = [
    *_by_link(_listed("PROJECT")),
    path("schemes/<id:scheme_id>/", include(_by_link(_listed("SCHEME")))),
]
urlpatterns = [
    path("healthz", health.healthz, name="healthz"),
    path("robots.txt", health.robots, name="robots"),
    *_listed("SITE"),
    path("projects/<id:project_id>/", include(_listed("PROJECT"))),
    path("schemes/<id:scheme_id>/", include(_listed("SCHEME"))),
    path("shared/<str:token>/", include((_shared, "shared"))),
]
