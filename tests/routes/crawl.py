"""Following the links of a site, as a reader would."""

import re
from html import unescape
from urllib.parse import urljoin, urlsplit


def pages(client, root):
    """Every page under this address that links lead to, one of each kind."""
    seen, waiting = set(), [root]
    while waiting:
        path = waiting.pop()
        kind = re.sub("[0-9a-f]{16}", "", path)
        if kind in seen or not path.startswith(root) or not path.endswith("/"):
            continue
        seen.add(kind)
        response = client.get(path, follow=True)
        if not response["Content-Type"].startswith("text/html"):
            continue
        yield path, response
        links = re.findall(r'<a [^>]*href="([^"]+)"', response.text)
        waiting += [urlsplit(urljoin(path, unescape(link))).path for link in links]
