from django.urls import path

from projects.routes import Routes
from projects.views import projects, reports

PROJECT: Routes = [path("logo.png", projects.logo, name="project-logo")]
SCHEME: Routes = [
    path("report/", reports.report_page, name="report"),
    path("report.pdf", reports.report_pdf, name="report-pdf"),
    path("report/recommendation/", reports.recommend, name="recommend"),
    path("report/recommendation/confirm/", reports.confirm, name="recommend-confirm"),
]
