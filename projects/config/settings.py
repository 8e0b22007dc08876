"""Settings, read from the environment. The defaults suit one laptop with no internet."""

import os
import secrets
from datetime import timedelta
from pathlib import Path

import platformdirs

from projects.config import environment

PACKAGE_DIR = Path(__file__).resolve().parent.parent
DATA_DIR = Path(
    os.environ.get("HEADRACE_DATA") or platformdirs.user_data_dir("headrace", appauthor=False)
).expanduser()
SECRET_FILE = DATA_DIR / "secret-key"


def _secret_key() -> str:
    # A new key is only written down by `serve`, so that commands on files leave nothing behind.
    try:
        stored = SECRET_FILE.read_text().strip()
    except OSError:
        stored = ""
    return os.environ.get("HEADRACE_SECRET_KEY") or stored or secrets.token_urlsafe(50)


SECRET_KEY = _secret_key()
DEBUG = False
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]

# The address that people open, with no closing slash. Empty on a laptop.
PUBLIC_URL = environment.public_url()
HTTPS = PUBLIC_URL.startswith("https://")
# Headrace speaks plain HTTP, so an https address means that a proxy stands in front of it.
PROXIES = environment.number("HEADRACE_PROXIES", int(HTTPS), least=int(HTTPS), most=9)
if PUBLIC_URL:
    ALLOWED_HOSTS.append(environment.host_of(PUBLIC_URL))
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
if HTTPS:
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = PUBLIC_URL.removeprefix("https://")
    # A container checks its own health without passing through the proxy.
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "script-src": ["'self'"],
        # plotly writes its styles into the page.
        "style-src": ["'self'", "'unsafe-inline'"],
        "img-src": ["'self'", "data:", "blob:"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}

INSTALLED_APPS = [
    "projects",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
]
MIDDLEWARE = [
    "projects.middleware.make_room_for_calls",
    "django.middleware.security.SecurityMiddleware",
    "projects.config.assets.serve",
    "django.middleware.gzip.GZipMiddleware",
    "csp.middleware.CSPMiddleware",
    "projects.middleware.keep_private",
    "projects.languages.of_browser",
    "projects.middleware.limit_request_size",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "projects.languages.of_user",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "projects.keeping.keep_typing",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "projects.config.urls"
WSGI_APPLICATION = "projects.config.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": ["django.templatetags.i18n", "projects.templatetags.headrace"],
        },
    }
]

DATABASES = {"default": environment.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "projects.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "sign-in"
CSRF_FAILURE_VIEW = "projects.views.errors.stale_form"

AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
# By name and address together: an office shares one address, and a name alone would let a
# stranger lock its owner out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True
AXES_HANDLER = "projects.config.throttle.Handler"
AXES_USERNAME_CALLABLE = "projects.config.throttle.username"
AXES_CLIENT_IP_CALLABLE = "projects.config.throttle.address"
AXES_LOCKOUT_CALLABLE = "projects.config.throttle.locked_out"
# The page to go to next may be an invitation, whose token must not be stored.
AXES_SENSITIVE_PARAMETERS = ["username", "ip_address", "next", "csrfmiddlewaretoken"]

EMAIL_HOST = environment.text("HEADRACE_MAIL_HOST")
MAIL_CONFIGURED = bool(EMAIL_HOST)
_security = environment.choice("HEADRACE_MAIL_SECURITY", list(environment.MAIL_PORTS))
EMAIL_USE_TLS = _security == "starttls"
EMAIL_USE_SSL = _security == "tls"
EMAIL_PORT = environment.number("HEADRACE_MAIL_PORT", environment.MAIL_PORTS[_security], 1, 65535)
EMAIL_HOST_USER = environment.text("HEADRACE_MAIL_USER")
EMAIL_HOST_PASSWORD = os.environ.get("HEADRACE_MAIL_PASSWORD", "")
# Mail is sent during a request, which a silent mail server must not hold for long.
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = environment.text("HEADRACE_MAIL_FROM") or (
    EMAIL_HOST_USER
    if "@" in EMAIL_HOST_USER
    else f"headrace@{environment.host_of(PUBLIC_URL) or 'localhost'}"
)

LANGUAGE_CODE = "en"
# Each in its own language, so that a reader can find theirs on a page they cannot read.
LANGUAGES = [("en", "English"), ("fr", "Français"), ("es", "Español"), ("ne", "नेपाली")]
LOCALE_PATHS = [PACKAGE_DIR / "locale"]
FORMAT_MODULE_PATH = "projects.locale"
TIME_ZONE = "UTC"
USE_TZ = True

STATIC_URL = "/static/"
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "projects.config.assets.Storage"},
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"console": {"class": "logging.StreamHandler", "level": "ERROR"}},
    "root": {"handlers": ["console"]},
}
