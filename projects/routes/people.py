from django.urls import path

from projects.routes import Routes
from projects.views.people import (
    accounts,
    administration,
    invitations,
    language,
    links,
    members,
    passwords,
)

SITE: Routes = [
    path("setup/<str:token>/", accounts.setup, name="setup"),
    path("sign-in/", accounts.sign_in, name="sign-in"),
    path("sign-out/", accounts.sign_out, name="sign-out"),
    path("account/", accounts.account, name="account"),
    path("account/password/", passwords.change, name="password"),
    path("account/language/", language.choose, name="language"),
    path("forgot-password/", passwords.forgot, name="forgot-password"),
    path("reset/<str:token>/", passwords.reset, name="reset-password"),
    path("join/<str:token>/", invitations.invitation, name="invitation"),
    path("accounts/", administration.all_accounts, name="accounts"),
    path("accounts/<id:user_id>/", administration.change, name="account-change"),
]
PROJECT: Routes = [
    path("people/", members.members, name="members"),
    path("people/<id:user_id>/role/", members.set_role, name="member-role"),
    path("people/<id:user_id>/remove/", members.remove, name="member-remove"),
    path("people/leave/", members.leave, name="leave"),
    path("invitations/<id:ticket_id>/withdraw/", members.withdraw, name="invitation-withdraw"),
    path("links/", links.links, name="links"),
    path("links/<id:link_id>/revoke/", links.revoke, name="link-revoke"),
]
