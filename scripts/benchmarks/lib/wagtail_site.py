"""Makes a Wagtail site from its own project template, in the working directory, from the cards on standard input.

It prints the addresses to load, and a session cookie.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

FILES = {
    "peer/settings/bench.py": """
from .base import *
DEBUG, SECRET_KEY, ALLOWED_HOSTS = False, "for loopback only", ["127.0.0.1", "testserver"]
DATABASES["default"]["CONN_MAX_AGE"] = None
EMAIL_BACKEND = "django.core.mail.backends.dummy.EmailBackend"
STORAGES["staticfiles"]["BACKEND"] = "django.contrib.staticfiles.storage.StaticFilesStorage"
""",
    "home/models.py": """
from django.db import models
from wagtail.fields import RichTextField
from wagtail.models import Page

class HomePage(Page):
    def cards(self):
        return Card.objects.live().public().order_by("-first_published_at")[:15]

class Card(Page):
    summary = models.TextField()
    author = models.TextField()
    body = RichTextField(blank=True)
""",
    "home/templates/home/home_page.html": """{% extends "base.html" %}{% load wagtailcore_tags %}{% block content %}{% for card in page.cards %}
<a href="{% pageurl card %}"><h3>{{ card.title }}</h3><p>{{ card.summary }}</p><p>{{ card.author }}</p></a>{% endfor %}{% endblock %}""",
    "home/templates/home/card.html": """{% extends "base.html" %}{% load wagtailcore_tags %}
{% block content %}<h1>{{ page.title }}</h1>{{ page.body|richtext }}{% endblock %}""",
}

subprocess.run(["wagtail", "start", "peer", "."], check=True, stdout=subprocess.DEVNULL)
for path, text in FILES.items():
    Path(path).write_text(text)
os.environ["DJANGO_SETTINGS_MODULE"] = "peer.settings.bench"
sys.path.insert(0, ".")

import django

django.setup()

from django.contrib.auth.models import User
from django.core.management import call_command
from django.test import Client
from django.utils import timezone
from home.models import Card, HomePage

call_command("makemigrations", verbosity=0)
call_command("migrate", verbosity=0)
given = json.load(sys.stdin)
editor, home = User.objects.create_superuser("ana"), HomePage.objects.get()


def add(parent: HomePage | Card, number: int, card: dict[str, str], body: str = "", live: bool = True) -> Card:
    fields = {"title": card.get("title") or card["name"], "summary": card["description"], "author": card["owner_name"]}
    return parent.add_child(instance=Card(slug=f"card-{number}", body=body, live=live, owner=editor, first_published_at=timezone.now(), **fields))


chapter = add(home, 0, given["cards"][0], "".join(f"<p>{paragraph}</p>" for paragraph in given["chapter"].split("\n\n")))
for number, card in enumerate(given["cards"], 1):
    add(home, number, card)
    if number <= 20:
        add(chapter, number, card)
    waiting = add(home, 1_000 + number, card, live=False)
    waiting.save_revision(user=editor)
    waiting.get_workflow().start(waiting, editor)

client = Client()
client.force_login(editor)
print(json.dumps({"cookie": f"sessionid={client.cookies['sessionid'].value}", "chapter": "/card-0/", "library": f"/admin/pages/{chapter.id}/"}))
