"""Running a family of parts, and the summary that compares them."""

import json
from collections import Counter
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from shaftlib import __version__
from shaftlib.checks import InputError
from shaftlib.handbook._console import family_lines
from shaftlib.handbook._errors import HandbookError
from shaftlib.handbook._files import write_whole
from shaftlib.handbook._job import OUTPUTS, RESULTS, Study, retire_outputs
from shaftlib.handbook._parallel import in_parallel
from shaftlib.handbook._parts_table import Part
from shaftlib.handbook._run import Runner
from shaftlib.page._files import csv_text
from shaftlib.page._markdown import as_given
from shaftlib.page._results import flattened

SUMMARY, INDEX = "summary.csv", "index.html"


@dataclass
class Outcome:
    """A row of the summary. `shown` holds its figures by (table, column)."""

    part: str
    folder: str
    status: str = ""  # none, for a part that was not run
    stand_ins: tuple[str, ...] = ()  # each borrowed input, as "name = value"
    notes: tuple[str, ...] = ()
    unused: tuple[str, ...] = ()
    error: str = ""
    crashed: bool = False
    shown: dict[tuple[str, str], Any] = field(default_factory=dict)

    @property
    def passed(self) -> bool | None:
        return self.status != "fails" if self.status else None


def _outcome(part: Part, results: dict[str, Any]) -> Outcome:
    governing = next(c for c in results["checks"] if c["name"] == results["governing_check"])
    verdict = {
        "governing_check": governing["name"],
        "value": governing["value"],
        "limit": governing["limit"],
        "warnings": len(results["warnings"]),
    }
    inputs = {
        name: Path(value).name if name.endswith("_file") and value else as_given(value)
        for name, value in results["parameters"].items()
        if name != "part"
    }
    tables = {
        "Verdicts": verdict,
        "Inputs that differ": inputs,
        "Results": {n: v for n, v in flattened(results["results"]) if not isinstance(v, list)},
    }
    shown = {(table, name): value for table, row in tables.items() for name, value in row.items()}
    stand_ins = tuple(f"{each['name']} = {each['value']}" for each in results["stand_ins"])
    beside = stand_ins, tuple(results["notes"]), tuple(results["unused"])
    return Outcome(part.name, part.folder, results["status"], *beside, shown=shown)


def _finished(part: Part, out: Path, wanted: Iterable[str]) -> Outcome | None:
    """A part's outcome from an earlier run, if that is whole and nothing has changed since."""
    folder = out / part.folder
    try:
        results = json.loads((folder / RESULTS).read_text(encoding="utf-8"))
        whole = all((folder / name).stat().st_size for name in (*wanted, *results["output_files"]))
        if whole and part.job and results["fingerprint"] == part.job.fingerprint():
            return _outcome(part, results)
    except (OSError, ValueError, KeyError, TypeError, StopIteration):
        pass
    return None


def run_family(
    parts: list[Part], out: Path, jobs: int | None, runner: Runner
) -> tuple[list[Outcome], int]:
    """The outcome of every part, and how many had to be run."""
    outcomes = [
        _finished(part, out, [RESULTS] if runner.results_only else OUTPUTS) for part in parts
    ]
    for part, outcome in zip(parts, outcomes, strict=True):
        if outcome is None and part.folder:
            retire_outputs(out / part.folder, part.job)
    waiting = [place for place, part in enumerate(parts) if part.job and not outcomes[place]]

    def work(place: int) -> Outcome:
        part = parts[place]
        assert part.job
        try:
            return _outcome(part, runner.run(part.job, out / part.folder, len(waiting) > 1))
        except (InputError, HandbookError, OSError) as error:
            crashed = not isinstance(error, InputError)
            return Outcome(part.name, part.folder, error=str(error), crashed=crashed)

    with ExitStack() as stack:
        if not runner.results_only:
            from shaftlib.handbook._warm_kernels import warm_kernels

            stack.enter_context(warm_kernels(len(waiting)))
        for place, done in zip(waiting, in_parallel(work, waiting, jobs, "part"), strict=True):
            outcomes[place] = done
    pairs = zip(parts, outcomes, strict=True)
    return [done or Outcome(p.name, p.folder, error=p.error) for p, done in pairs], len(waiting)


def _columns(outcomes: list[Outcome], table: str) -> list[str]:
    names = dict.fromkeys(name for row in outcomes for each, name in row.shown if each == table)
    # A group of results that is null for one part has columns of its own for another.
    return [name for name in names if not any(other.startswith(f"{name}.") for other in names)]


def tally(outcomes: list[Outcome]) -> str:
    """How many parts pass, are provisional, fail and were not run."""
    count = Counter(outcome.status for outcome in outcomes)
    provisional = f"{count['provisional']} provisional, " if count["provisional"] else ""
    return f"{count['passes']} pass, {provisional}{count['fails']} fail, {count['']} not run"


def write_index(study: Study, outcomes: list[Outcome], out: Path) -> None:
    """Write the page that compares the parts."""
    from shaftlib.handbook._html import TEMPLATES

    results = _columns(outcomes, "Results")
    ran = [outcome for outcome in outcomes if not outcome.error]
    differing = [
        name
        for name in _columns(outcomes, "Inputs that differ")
        if len({row.shown.get(("Inputs that differ", name)) for row in ran}) > 1
    ]
    tables = [
        ("Verdicts", ["governing_check", "value", "limit", "warnings"]),
        ("Inputs that differ", differing),
        ("Results", results),
    ]
    page = TEMPLATES.get_template("family.html.jinja").render(
        study=study.path.stem,
        version=__version__,
        rows=outcomes,
        tables=tables,
        tally=tally(outcomes),
        to_read=family_lines(outcomes),
    )
    write_whole(out / INDEX, page)


def write_table(outcomes: list[Outcome], out: Path) -> None:
    """Write summary.csv."""
    results = _columns(outcomes, "Results")
    first = ["part", "passed", "error", "status", "borrowed"]
    rows: list[list[Any]] = [
        [*first, *results, "governing_check", "warnings", "folder", "stand_ins"]
    ]
    for row in outcomes:
        borrowed = " ".join(each.partition(" ")[0] for each in row.stand_ins)
        cells = [row.part, row.passed, row.error, row.status, borrowed]
        cells += [row.shown.get(("Results", name)) for name in results]
        cells += [row.shown.get(("Verdicts", name)) for name in ("governing_check", "warnings")]
        cells += [row.folder, "; ".join(row.stand_ins).replace("\N{NO-BREAK SPACE}", " ")]
        rows.append(cells)
    write_whole(out / SUMMARY, csv_text(rows))
