from projects.models.links import ShareLink, Ticket
from projects.models.people import Membership, Role, User
from projects.models.project import Project
from projects.models.records import Activity, Comment, IssuedReport
from projects.models.scheme import CostItem, Scenario, Scheme, Version

__all__ = [
    "Activity",
    "Comment",
    "CostItem",
    "IssuedReport",
    "Membership",
    "Project",
    "Role",
    "Scenario",
    "Scheme",
    "ShareLink",
    "Ticket",
    "User",
    "Version",
]
