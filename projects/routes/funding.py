from django.urls import path

from projects.routes import Routes
from projects.views import funding

SCHEME: Routes = [
    path("funding/", funding.funding, name="funding"),
    path("funding/start/", funding.start, name="funding-start"),
    path("funding/remove/", funding.remove, name="funding-remove"),
    path("funding/terms/", funding.terms, name="funding-terms"),
    path("funding/grants/<key:key>/", funding.grant, name="grant"),
    path("funding/grants/<key:key>/delete/", funding.delete_grant, name="grant-delete"),
    path("funding/loans/<key:key>/", funding.loan, name="loan"),
    path("funding/loans/<key:key>/delete/", funding.delete_loan, name="loan-delete"),
]
