from projects.locale.plain import *  # noqa: F403
