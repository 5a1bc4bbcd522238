import json
import os
import shutil
from dataclasses import dataclass

import pytest
from playwright.sync_api import sync_playwright

from orsheets.cli.main import collect_seldom, run_command

collect_seldom()


@dataclass
class Result:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs a command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0):
        capsys.readouterr()
        result = Result(run_command(list(map(str, arguments))), *capsys.readouterr())
        assert result.status == status, result.err
        return result

    return run


@pytest.fixture(scope="session")
def browser():
    """One Chromium for all tests: it is slow to start, and Playwright cannot run twice in one thread."""
    if not (chromium := shutil.which("chromium")):
        pytest.skip("chromium is not installed")
    with sync_playwright() as playwright:
        # A learning platform and its package share an origin, which two files otherwise do not.
        yield playwright.chromium.launch(executable_path=chromium, args=["--allow-file-access-from-files"])


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("ORSHEETS_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"skipping is not allowed here: {report.longrepr}"
    return report
