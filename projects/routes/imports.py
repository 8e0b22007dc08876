from django.urls import path

from projects.routes import Routes
from projects.views import undoing

SCHEME: Routes = [path("import/undo/", undoing.undo, name="import-undo")]
