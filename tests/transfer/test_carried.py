import pytest
from django.apps import apps

from projects import headlines
from projects.transfer import carried

WHOLLY_LEFT_OUT = (*carried.DERIVED_MODELS, *carried.PRIVATE_MODELS)
MODELS = [m for m in apps.get_app_config("projects").get_models() if m not in WHOLLY_LEFT_OUT]


@pytest.mark.parametrize("model", MODELS)
def test_every_field_is_carried_or_left_out_on_purpose(model):
    fields = {field.name for field in (*model._meta.fields, *model._meta.many_to_many)}
    listed = {*carried.CARRIED.get(model, ()), *carried.DERIVED_FIELDS.get(model, ())}
    assert fields - set(carried.LOCAL_FIELDS) == listed, "See projects/transfer/carried.py"


def test_every_carried_model_has_a_place_in_the_file():
    placed = {carried.name_of(model) for model in (*carried.OF_PROJECT, *carried.OF_SCHEME)}
    assert set(map(carried.name_of, carried.CARRIED)) == {"project", "scheme", "version", *placed}


def test_no_carried_field_points_at_another_row():
    fields = [m._meta.get_field(name) for m, names in carried.CARRIED.items() for name in names]
    assert [field for field in fields if field.is_relation] == []
    assert not set(headlines.FIGURES) & set(carried.CARRIED[carried.Scheme])
