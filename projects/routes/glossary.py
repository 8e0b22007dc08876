from django.urls import path

from projects.routes import Routes
from projects.views import glossary

SITE: Routes = [path("glossary/", glossary.glossary, name="glossary")]
PROJECT: Routes = [path("words/", glossary.of_project, name="project-glossary")]
SCHEME: Routes = [path("words/", glossary.of_scheme, name="scheme-glossary")]
