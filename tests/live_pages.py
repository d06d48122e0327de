"""Use a built page's cells and exercises, as a reader would."""

from functools import cache

from live import contents

PATIENCE = 180_000  # milliseconds
# Quicker than Playwright's own polling, which slows Python down.
_WHEN_IT_ENDS = """(box, patience) => new Promise((resolve, reject) => {
    const look = () => box.dataset.state == 'running' || resolve(box.dataset.state);
    new MutationObserver(look).observe(box, {attributeFilter: ['data-state']});
    setTimeout(reject, patience, new Error('still running'));
    look();
})"""

book = cache(contents.pages)


def stem(number):
    return next(name for name in book() if name.startswith(f"{number:02}"))


def solution(function):
    (source,) = (
        page.cell(exercise.answer).source
        for page in book().values()
        for exercise in page.exercises
        if exercise.function == function
    )
    return source


class Reader:
    """One tab. It has no network, and keeps a list of what goes wrong in it."""

    def __init__(self, context, home):
        self.page, self.home = context.new_page(), home
        self.faults, self.requests = [], []
        self.page.emulate_media(reduced_motion="reduce")
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("request", self._note)

    def _note(self, request):
        if request.url.startswith(self.home):
            self.requests.append(request.url)
        elif not request.url.startswith(("data:", "blob:")):
            self.faults.append(f"outside request: {request.url}")

    def open(self, name):
        name = stem(name) if isinstance(name, int) else name
        self.page.goto(f"{self.home}/chapters/{name}.html")
        self.page.evaluate("() => window.MathJax?.startup?.promise")
        return self

    def cell(self, id):
        return self.page.locator(f'[data-cell="{id}"]')

    def exercise(self, function):
        return self.page.locator(f'[data-exercise="{function}"]')

    def run(self, id, code=None):
        return use(self.cell(id), "Run", code)

    def check(self, function, code=None):
        return use(self.exercise(function), "Check", code)


def write(box, code):
    box.get_by_role("textbox").fill(code)


def text_in(box):
    return "\n".join(box.locator(".cm-line").all_text_contents())


def press(box, name):
    box.locator("button").get_by_text(name, exact=True).click()


def ending(box):
    return box.evaluate(_WHEN_IT_ENDS, PATIENCE)


def use(box, button, code):
    """Gives the state in which the box ends."""
    if code is not None:
        write(box, code)
    press(box, button)
    return ending(box)
