import gc

from core.formats.reading import _no_collecting


def test_a_reader_that_finds_the_collector_off_leaves_the_switch_alone(monkeypatch):
    first = _no_collecting()
    first.__enter__()

    def off_until_just_now():
        first.__exit__(None, None, None)
        return False

    try:
        with monkeypatch.context() as patch:
            patch.setattr(gc, "isenabled", off_until_just_now)
            with _no_collecting():
                pass
        assert gc.isenabled()
    finally:
        gc.enable()
