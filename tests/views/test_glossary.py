"""The Glossary page, and the list of words at a page's foot."""

import re

import pytest
from django.urls import reverse

from projects.models import ShareLink
from tests.data import sixty_kw
from tests.views.forms import store


def words(response):
    return re.findall(r"data-spelt=[^>]+><dt>([^<]+)", response.text)


def test_a_page_lists_its_own_words_only(as_, row):
    listed = words(as_("viewer").get(reverse("summary", args=[row.pk])))
    assert {"Net present value (NPV)", "Unit cost"} <= set(listed)
    assert "Royalty" not in listed


def test_a_page_with_no_terms_has_no_list_but_leads_to_the_glossary(client, people):
    page = client.get(reverse("sign-in"))
    assert "Words used" not in page.text
    assert f'href="{reverse("glossary")}"' in page.text
    assert "<dt>Royalty</dt>" in client.get(reverse("glossary")).text


def test_a_users_text_is_left_as_it_was_escaped(as_, project):
    row = store(project, sixty_kw(notes='<b title="royalty">Royalty</b> & penstocks"'))
    page = as_("viewer").get(reverse("summary", args=[row.pk]))
    assert "&lt;b title=&quot;royalty&quot;&gt;Royalty&lt;/b&gt; &amp; penstocks&quot;" in page.text
    assert 'data-spelt="Royalty;royalty"' in page.text


@pytest.mark.parametrize("whole_project", [True, False])
def test_a_link_holder_reaches_the_glossary_inside_the_link(client, project, row, whole_project):
    token = ShareLink.issue(project=project, scheme=None if whole_project else row)
    page = client.get(reverse("shared:dashboard", args=[token]), follow=True)
    address = re.search(r'href="([^"]+)">Glossary', page.text)[1]
    assert address.startswith(f"/shared/{token}/")
    assert "<dt>Royalty</dt>" in client.get(address).text
