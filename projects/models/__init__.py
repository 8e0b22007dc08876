from projects.models.people import Membership, Role, Ticket, User
from projects.models.project import Project
from projects.models.scheme import CostItem, Scenario, Scheme, Version

__all__ = [
    "CostItem",
    "Membership",
    "Project",
    "Role",
    "Scenario",
    "Scheme",
    "Ticket",
    "User",
    "Version",
]
