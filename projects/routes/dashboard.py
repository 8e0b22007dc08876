from django.urls import path

from projects.routes import Routes
from projects.views import dashboard, dashboard_files, projects

SITE: Routes = [
    path("", projects.home, name="home"),
    path("projects/new/", projects.new_project, name="new-project"),
]
PROJECT: Routes = [
    path("", dashboard.dashboard, name="dashboard"),
    path("report.pdf", dashboard_files.project_pdf, name="project-pdf"),
    path("schemes.csv", dashboard_files.project_csv, name="project-csv"),
    path("settings/", projects.project_settings, name="project-settings"),
]
