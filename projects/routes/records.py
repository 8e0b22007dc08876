from django.urls import path

from projects.routes import Routes
from projects.views.records import changes, comments, history, issued

PROJECT: Routes = [path("changes/", changes.changes, name="changes")]
SCHEME: Routes = [
    path("history/", history.history, name="history"),
    path("history/<id:number>/", history.version, name="version"),
    path("history/<id:number>/scheme.json", history.version_file, name="version-file"),
    path("history/<id:number>/restore/", history.restore, name="version-restore"),
    path("comments/", comments.comments, name="comments"),
    path("comments/<id:comment_id>/remove/", comments.remove, name="comment-remove"),
    path("issued/", issued.issue, name="report-issue"),
    path("issued/<id:report_id>/report.pdf", issued.issued_pdf, name="issued-pdf"),
    path("issued/<id:report_id>/scheme.json", issued.issued_file, name="issued-file"),
]
