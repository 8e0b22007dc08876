from django.urls import path

from projects.routes import Routes
from projects.views import accounts, links, members

SITE: Routes = [
    path("setup/<str:token>/", accounts.setup, name="setup"),
    path("sign-in/", accounts.sign_in, name="sign-in"),
    path("sign-out/", accounts.sign_out, name="sign-out"),
    path("account/password/", accounts.change_password, name="password"),
]
PROJECT: Routes = [
    path("people/", members.members, name="members"),
    path("links/", links.links, name="links"),
]
