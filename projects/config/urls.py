from importlib import import_module
from pkgutil import iter_modules

from django.urls import URLPattern, include, path

from projects import routes
from projects.access import rule_of
from projects.routes import Routes
from projects.views import errors, health

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error


def _listed(name: str) -> Routes:
    modules = iter_modules(routes.__path__, f"{routes.__name__}.")
    areas = (import_module(module.name) for module in modules)
    return [route for area in areas for route in getattr(area, name, ())]


def _by_link(listed: Routes) -> Routes:
    plain = (route for route in listed if isinstance(route, URLPattern))
    return [route for route in plain if (rule := rule_of(route.callback)) and rule.by_link]


_shared = [
    *_by_link(_listed("PROJECT")),
    path("schemes/<id:scheme_id>/", include(_by_link(_listed("SCHEME")))),
]
urlpatterns = [
    path("healthz", health.healthz, name="healthz"),
    path("robots.txt", health.robots, name="robots"),
    path("offline/", errors.offline, name="offline"),
    *_listed("SITE"),
    path("projects/<id:project_id>/", include(_listed("PROJECT"))),
    path("schemes/<id:scheme_id>/", include(_listed("SCHEME"))),
    path("shared/<str:token>/", include((_shared, "shared"))),
]
