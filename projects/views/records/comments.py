"""A scheme's Comments tab."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from appraisal import appraise
from projects import schemes
from projects.access import Access, in_scheme
from projects.forms.records import CommentForm
from projects.models import Comment, Role, Scheme
from projects.views.pages import posted, request_key, scheme_page
from projects.views.records.paging import page_of, whole_number

PAGE_SIZE = 50


@in_scheme(Role.VIEWER, writing=Role.EDITOR)
def comments(request: HttpRequest, access: Access, row: Scheme) -> HttpResponse:
    form = CommentForm(posted(request))
    # A comment is about the version that its writer had in front of them.
    seen = min(whole_number(request.POST.get("seen", "")) or row.revision, row.revision)
    if form.is_valid():
        text = form.cleaned_data["text"]
        written = {"text": text, "revision": seen, **Comment.by(access.user)}
        row.comments.get_or_create(key=request_key(request, text), defaults=written)
        return redirect("comments", row.pk)
    page = page_of(
        request, row.comments.order_by("-created", "-pk"), PAGE_SIZE, name="comment", of="pk"
    )
    result = appraise(schemes.load(row))
    more = {"form": form, "page": page, "seen": seen}
    return scheme_page(request, access, row, result, "records/comments.html", **more)


@in_scheme(Role.VIEWER)
@require_POST
def remove(request: HttpRequest, access: Access, row: Scheme, comment_id: int) -> HttpResponse:
    comment = get_object_or_404(row.comments, pk=comment_id)
    if not access.is_owner and comment.author != access.user:
        raise PermissionDenied
    row.comments.filter(pk=comment.pk, removed=None).update(removed=timezone.now())
    messages.success(request, _("The comment was removed."))
    return redirect("comments", row.pk)
