from django.urls import path

from projects.routes import Routes
from projects.views import transfer

SITE: Routes = [path("projects/import/", transfer.import_project, name="project-import")]
PROJECT: Routes = [
    path("export/", transfer.export, name="project-export"),
    path("import/", transfer.merge, name="project-merge"),
]
