"""Pages that say what went wrong and what to do next."""

import re
from urllib.parse import urlencode, urlsplit

from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.shortcuts import render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from projects.access import public

_NOT_TYPED = re.compile("password|token|^(seen|overwrite|key|revision|next)$")


def problem(
    request: HttpRequest, status: int, title: str, advice: str, **more: str
) -> HttpResponse:
    context = {"title": title, "advice": advice, "typed": _typed(request), **more}
    return render(request, "problem.html", context, status=status)


def _typed(request: HttpRequest) -> list[str]:
    """What a refused form held, so that it can be copied. Another site's form gets no echo."""
    if request.headers.get("Sec-Fetch-Site", "same-origin") != "same-origin":
        return []
    sent = request.POST.items()
    return [str(text) for name, text in sent if text and not _NOT_TYPED.search(name)][:100]


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = _("It was too large, or not meant for this server. Nothing was changed.")
    return _bare(400, _("That request could not be read"), advice)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = _("Your role in this project does not allow it. An owner can change your role.")
    return problem(request, 403, _("You cannot do that here"), advice)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if request.path_info.startswith("/shared/"):
        return render(request, "people/lapsed.html", status=404)
    advice = _(
        "It may be in the bin, the link may have expired, or it may belong to a project that "
        "you are not in."
    )
    return problem(request, 404, _("There is nothing at this address"), advice)


def form_page(request: HttpRequest) -> str:
    """The page of this site from which a form was sent, if the browser says."""
    referrer = request.headers.get("Referer", "")
    if not url_has_allowed_host_and_scheme(referrer, request.get_host()):
        return ""
    page = urlsplit(referrer)._replace(scheme="", netloc="").geturl()
    return page if url_has_allowed_host_and_scheme(page, None) else ""


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    # If the cookie is gone, this sets another for the next try.
    get_token(request)
    advice = _("Nothing was saved. Open the form again and send it. Cookies must be allowed.")
    title, label = _("That form has expired"), _("Back to the form")
    return _try_again(request, title, advice, form_page(request), label)


def signed_out(request: HttpRequest) -> HttpResponse:
    address = f"{reverse('sign-in')}?{urlencode({'next': form_page(request)})}"
    advice = _("Nothing was saved. Signing in again takes you back to the form.")
    title, label = _("You are no longer signed in"), _("Sign in again")
    return _try_again(request, title, advice, address, label)


def _try_again(
    request: HttpRequest, title: str, advice: str, address: str, label: str
) -> HttpResponse:
    """The header tells saving.js that the same request can succeed later."""
    response = problem(request, 403, title, advice, way_back=address, label=label)
    response["X-Try-Again"] = "1"
    return response


@public
def offline(request: HttpRequest) -> HttpResponse:
    return HttpResponse(render_to_string("offline.html"))


def too_large(request: HttpRequest, most_bytes: int) -> HttpResponse:
    advice = _(
        "A scheme file may be up to 5 MB, a project file up to 60 MB, and one upload up to "
        "%(most)s MB in all. Nothing was changed."
    )
    return _bare(413, _("That upload is too large"), advice % {"most": most_bytes // 1024**2})


def server_error(request: HttpRequest) -> HttpResponse:
    advice = _("What was saved before is safe. Try again, or tell whoever runs this Headrace.")
    return _bare(500, _("Something went wrong"), advice)


def _bare(status: int, title: str, advice: str) -> HttpResponse:
    """A page that needs neither the database nor a session."""
    page = render_to_string("problem.html", {"title": title, "advice": advice})
    return HttpResponse(page, status=status)
