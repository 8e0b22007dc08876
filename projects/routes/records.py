from django.urls import path

from projects.routes import Routes
from projects.views import changes, comments, history

PROJECT: Routes = [path("changes/", changes.changes, name="changes")]
SCHEME: Routes = [
    path("history/", history.history, name="history"),
    path("comments/", comments.comments, name="comments"),
]
