from django.urls import path

from projects.routes import Routes
from projects.views.people import language

SITE: Routes = [path("account/language/", language.choose, name="language")]
