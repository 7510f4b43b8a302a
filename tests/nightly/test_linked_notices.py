"""Product codes that are used again can chain thousands of unrelated notices together."""

from pipeline.events.choices import possible_duplicates
from pipeline.events.profile import Profile
from pipeline.report.agenda import ReportedRun, make_agenda
from pipeline.store.store import open_store
from tests.events.notices import EVENT, arrive, notice
from tests.events.test_regrouping import DOUBLE, REISSUE


def chained(number):
    codes = (f"Q{number}" if number else "NWK", f"Q{number + 1}")
    products = [{"code": code, "kind": "option"} for code in codes]
    dates = {"issue_date": "2015-03-02", "effective_date": "2015-05-04"}
    return notice(company=f"Firm{number} AG", isin=None, products=products, **dates)


def test_a_quiet_night_loads_no_notice_that_is_only_linked_to_an_event(desk, monkeypatch):
    twin = notice(language="de", special_dividend="1.05")
    for number, record in enumerate([notice(), twin, REISSUE, *map(chained, range(20))]):
        desk.put(f"{number}.txt", record)
    desk.run()
    loaded, loads = [], Profile.loads
    monkeypatch.setattr(Profile, "loads", lambda text: loaded.append(text) or loads(text))
    summary = desk.run()
    assert len(loaded) == 2  # the twins, whose values the card offers
    with open_store(desk.store) as store:
        agenda = make_agenda(store, ReportedRun.latest(store), summary.run, notice().issue_date)
        card = next(item.details for item in agenda.open.cards if item.headline.id == EVENT)
        assert len(list(store.links.family(card.event.documents[0]))) == 23
    assert [conflict.field for conflict in card.conflicts] == ["special_dividend"]
    assert [event.id for event in card.duplicates] == [DOUBLE]


def test_an_event_gathered_by_an_earlier_release_still_names_its_duplicate(tmp_path):
    with open_store(tmp_path, create=True) as store:
        run = arrive(store, notice(), REISSUE)
        event = store.events.resolve(EVENT)
        as_it_was = {"run": run, "standing": event.standing, "causes": event.causes}
        store.events.put(EVENT, event.record, event.documents, grouping="old", **as_it_was)
        assert [other.id for other in possible_duplicates(store, event)] == [DOUBLE]
