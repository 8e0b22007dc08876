"""The tab where owners make and revoke read-only links."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from projects.access import Access, in_project, user_of
from projects.forms.sharing import LinkForm
from projects.models import Role
from projects.people import sharing
from projects.views.pages import posted, project_page, request_key
from projects.views.people.handout import Handout, say_already_sent


@in_project(Role.OWNER)
@never_cache
def links(request: HttpRequest, access: Access) -> HttpResponse:
    project, initial = access.project, {"scheme": request.GET.get("scheme")}
    form = LinkForm(project, posted(request), initial=initial)
    handout = _share(request, access, form) if form.is_valid() else None
    return project_page(
        request,
        access,
        "people/links.html",
        form=LinkForm(project, initial=initial) if handout else form,
        handout=handout,
        links=project.links.select_related("scheme", "issuer").order_by("-created"),
    )


def _share(request: HttpRequest, access: Access, form: LinkForm) -> Handout | None:
    label, scheme, life = (form.cleaned_data[name] for name in ("label", "scheme", "life"))
    project, owner = access.project, user_of(request)
    key = request_key(request, "link", project.pk, owner.pk, label, scheme and scheme.pk, life)
    if token := sharing.share(project, owner, label, scheme, life, key):
        return Handout.of(request, "shared:dashboard", token, label)
    say_already_sent(request)
    return None


@in_project(Role.OWNER)
@require_POST
def revoke(request: HttpRequest, access: Access, link_id: int) -> HttpResponse:
    if sharing.revoke(access.project, user_of(request), link_id):
        messages.success(request, _("The link is revoked, and opens nothing now."))
    else:
        messages.info(request, _("That link was already revoked."))
    return redirect("links", access.project.pk)
