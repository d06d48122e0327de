"""In Chromium, offline: live cells give their stored outputs, and solutions pass."""

import pytest
from live_pages import Reader, book, ending, solution

from live.book import EDITABLE
from runs.kinds import Kind

# What a reader would see of each part of the output, but for the layout of formulas.
APPEARANCE = """cell => {
    const parts = cell.querySelectorAll(':is(.cell_output, summary) *');
    const seen = [...parts].filter(part => !part.closest('mjx-container, .copybtn'));
    const about = part => {
        const side = part.className.match(/text-(left|right)/)?.[0] ?? '';
        const own = part.matches('p, pre, .math') ? part.textContent.trim() : '';
        return [part.localName, side, own, part.href ?? '', part.dataset.content ?? ''];
    };
    const wanted = 'p, pre, th, td, a, strong, .math, .narrow-chain, [data-content]';
    const isNew = seen.every(part => !part.wasStored);
    seen.forEach(part => part.wasStored = true);
    return [isNew, seen.filter(part => part.matches(wanted)).map(about)];
}"""
# Starting Python on every page would double the time, and other tests do start it. So
# the pages open in a frame, and its holder lends them all one real worker.
ONE_PYTHON = """if (window == top) {
    let worker;
    const done = new Set();
    onmessage = ({data: address, ports: [page]}) => {
        worker ??= new Worker(address, {type: 'module'});
        worker.onmessage = ({data}) => page.postMessage(data);
        page.onmessage = ({data: [verb, what]}) => {
            const step = verb + Object.keys(what ?? {});
            if (verb != 'ask' && done.has(step)) return page.postMessage({});
            done.add(step);
            worker.postMessage([verb, what]);
        };
    };
} else {
    Worker = function (address) {
        const {port1, port2} = new MessageChannel();
        top.postMessage(address, '*', [port2]);
        return port1;
    };
}"""
# A real click would scroll to each cell, and painting the pages is slow.
RUN = "cell => cell.querySelector('.live-go').click()"


@pytest.fixture(scope="module")
def reader(site, browser, tmp_path_factory):
    holder = tmp_path_factory.mktemp("holder") / "index.html"
    holder.write_text('<iframe width="1200" height="700"></iframe>')
    with browser.new_context(offline=True) as context:
        context.add_init_script(ONE_PYTHON)
        reader = Reader(context, site.as_uri())
        reader.page.goto(holder.as_uri())
        (reader.page,) = reader.page.main_frame.child_frames
        yield reader


@pytest.mark.parametrize("name", book())
def test_page(reader, name):
    page, reader.requests, reader.faults = book()[name], [], []
    reader.open(name)
    assert not [url for url in reader.requests if "pyodide" in url or "numpy" in url]
    live = page.live_cells()
    assert reader.page.locator("[data-cell]").count() == len(live)
    left = sum(cell.kind in EDITABLE for cell in page.cells) - len(live)
    left += len(page.exercises) - len(page.live_exercises())
    assert reader.page.locator(".stored-note").count() == left

    for cell in live:
        box = reader.cell(cell.id)
        _, stored = box.evaluate(APPEARANCE)
        if cell.is_pasted:
            continue  # it would run the next cell, which has its own turn
        box.evaluate(RUN)
        assert ending(box) == "done", box.text_content()
        assert box.evaluate(APPEARANCE) == [True, stored], cell.id
    for exercise in page.live_exercises():
        state = reader.check(exercise.function, solution(exercise.function))
        assert state == "passed", reader.exercise(exercise.function).inner_text()
    assert reader.faults == []


@pytest.mark.parametrize("name", book())
def test_what_must_be_live_is(name):
    page = book()[name]
    is_all_live = name == "algebra" or name < "15"
    for cell in page.cells:
        is_a_chain = "derivation(" in cell.source
        if is_a_chain or (is_all_live and cell.kind is Kind.OPEN):
            assert cell in page.live_cells(), cell.id
    for exercise in page.exercises:
        assert page.obstacle(page.cell(exercise.check)) in (None, "pandas")
