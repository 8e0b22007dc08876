"""A signed-in user's choice of language."""

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from projects import languages
from projects.access import signed_in, user_of


@signed_in
@require_POST
def choose(request: HttpRequest) -> HttpResponse:
    back = request.POST.get("next", "")
    ours = back.startswith("/") and url_has_allowed_host_and_scheme(back, allowed_hosts=None)
    response = HttpResponseRedirect(back if ours else reverse("home"))
    code = request.POST.get("language", "")
    if languages.is_offered(code):
        user = user_of(request)
        user.language = code
        user.save(update_fields=["language"])
        # For the sign-in page and read-only links.
        languages.remember(response, code)
    return response
