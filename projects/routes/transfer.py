from django.urls import path

from projects.routes import Routes
from projects.views import transfer

PROJECT: Routes = [
    path("export/", transfer.export, name="project-export"),
    path("import/", transfer.merge, name="project-merge"),
]
