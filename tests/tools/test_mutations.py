"""`make mutants` is too slow for every change, but its list must not go stale."""

import pytest

from runs.mutations import mutations
from runs.notebooks import chapter_paths


@pytest.mark.parametrize("mutation", mutations(), ids=lambda m: m.name)
def test_the_mutation_still_applies(mutation):
    assert mutation.old != mutation.new
    compile(mutation.applied(), mutation.file, "exec")


def test_every_chapter_has_a_mutation():
    assert {mutation.chapter for mutation in mutations()} >= set(chapter_paths())
