import json
from pathlib import Path

from archive_support import edit, read, succeed, write

MARKUP = '<img src=x onerror="throw 1"> & "Zoë" </script>'


def start(page, path, name):
    page.goto(Path(path).resolve().as_uri())
    page.get_by_role("button", name="Review", exact=True).click()
    page.get_by_label("Your name").fill(name)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def open_review(page, path, expected):
    page.locator("input[type=file]").set_input_files(path)
    page.get_by_role("status").get_by_text(expected).wait_for()


def save(page, path):
    with page.expect_download() as download:
        press(page, "Save review")
    download.value.save_as(path)
    return download.value.suggested_filename


def progress(page):
    return page.locator(".review-progress").inner_text()


def test_saving_takes_in_a_comment_that_is_still_being_typed(ties, checker_page):
    page = checker_page
    start(page, "ties.html", "CD")
    press(page, "Comment on T1/data/N")
    page.keyboard.type("Whence this force?")
    save(page, "ties.review.json")
    assert [each["text"] for each in json.loads(read("ties.review.json"))["comments"]] == [
        "Whence this force?"
    ]
    start(page, "ties.html", "CD")
    assert progress(page) == "0 of 12 lines ticked · 1 open comment"


def test_a_review_goes_between_browser_and_terminal(ties, checker_page):
    page = checker_page
    start(page, "ties.html", "")
    press(page, "Tick T1/stress/sigma")
    assert "name" in page.get_by_role("status").inner_text()
    page.get_by_label("Your name").fill("CD")
    press(page, "Tick every line of T1/data")
    press(page, "Tick T1/data/f_y")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Space")
    press(page, "Comment on T1/data/N")
    page.keyboard.type(MARKUP)
    page.keyboard.press("Control+Enter")
    assert page.locator(".review-comment p").inner_text() == MARKUP
    assert progress(page) == "3 of 12 lines ticked · 1 open comment · not saved"

    # A closed tab loses nothing.
    start(page, "ties.html", "CD")
    assert progress(page) == "3 of 12 lines ticked · 1 open comment · not saved"
    assert save(page, "ties.review.json") == "ties.review.json"
    shown = succeed("review", "show", "ties.html", "T1").out
    assert [line.split()[1] for line in shown.splitlines() if line.startswith("[x]")] == [
        "T1/data/N",
        "T1/data/A",
        "T1/stress/sigma",
    ]
    assert MARKUP in shown

    succeed("review", "reply", "ties.html", 1, "Now 130 kN", "--by", "AB")
    succeed("review", "tick", "ties.html", "T2", "--by", "EF")
    edit("ties.py", "123.4 kN", "130 kN")
    succeed("build", "ties.py", "--format", "html", "-o", "P2", "--review", "ties.review.json")
    start(page, "P2/ties.html", "AB")
    open_review(page, "ties.review.json", "Opened")
    assert progress(page) == "7 of 12 lines ticked · 2 changed since ticked · 1 open comment"
    assert page.locator(".review-comment").count() == 1
    press(page, "Close comment")
    assert "a checker closes it" in page.get_by_role("status").inner_text()
    page.get_by_label("Your name").fill("CD")
    press(page, "Close comment")
    save(page, "ties.review.json")
    [comment] = json.loads(read("ties.review.json"))["comments"]
    assert (comment["closed_by"], comment["replies"][0]["text"]) == ("CD", "Now 130 kN")

    heading = {"format": "calcsheets-review", "version": 1}
    for content, words in (
        (read("ties.review.json")[:80], "cut short"),
        (read("ties.record.json"), "not a review file"),
        (json.dumps(heading | {"version": 2}), "newer calcsheets"),
        (json.dumps(heading | {"job": "99"}), "of job 99"),
        (json.dumps(heading | {"comments": [None]}), "is damaged"),
    ):
        open_review(page, write("bad.json", content), words)
    assert progress(page).startswith("7 of 12")

    page.emulate_media(media="print")
    assert not page.locator(".review-toolbar").is_visible()
    without_script = page.context.browser.new_context(java_script_enabled=False).new_page()
    without_script.goto(Path("ties.html").resolve().as_uri())
    assert "189.8" in without_script.locator('[data-ref="T1/stress/sigma"]').inner_text()
    assert without_script.get_by_role("button").count() == 0


def test_the_browser_keeps_another_checkers_tick_and_reopens_on_an_unread_reply(ties, checker_page):
    def terminal(command, *arguments):
        succeed("review", command, "ties.html", *arguments)

    page = checker_page
    terminal("tick", "T1/data/N", "--by", "EF")
    terminal("comment", "T1/data/N", "Source?", "--by", "CD")
    start(page, "ties.html", "CD")
    open_review(page, "ties.review.json", "Opened")
    press(page, "Tick T1/data/N")
    press(page, "Close comment")
    assert "0 open comments" in progress(page)
    terminal("reply", 1, "It is doubled.", "--by", "AB")
    open_review(page, write("later.json", read("ties.review.json")), "Opened later")
    assert "1 open comment" in progress(page)
    save(page, "both.json")
    assert [tick["by"] for tick in json.loads(read("both.json"))["ticks"]] == ["EF", "CD"]
    press(page, "Tick T1/data/N")
    save(page, "one.json")
    assert [tick["by"] for tick in json.loads(read("one.json"))["ticks"]] == ["EF"]


def test_a_reply_follows_its_comment_when_a_file_renumbers_it(ties, checker_page):
    page = checker_page
    succeed("review", "comment", "ties.html", "T2", "Theirs", "--by", "EF")
    # As PowerShell would save it.
    Path("ties.review.json").write_text(read("ties.review.json"), encoding="utf-16")
    start(page, "ties.html", "CD")
    press(page, "Comment on T1/data/N")
    page.keyboard.type("Mine")
    press(page, "Add")
    press(page, "Reply")
    page.keyboard.type("And more")
    open_review(page, "ties.review.json", "Opened")
    save(page, "both.json")
    comments = json.loads(read("both.json"))["comments"]
    assert [(each["text"], len(each.get("replies", ()))) for each in comments] == [("Theirs", 0), ("Mine", 1)]
