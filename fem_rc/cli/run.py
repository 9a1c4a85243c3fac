"""`fem-rc run`: analyse a model file."""

from __future__ import annotations

import atexit
import gc
import json
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

import fem_rc
from fem_rc.cli import INTERRUPTED
from fem_rc.inputs.errors import InputError, blame, suggest
from fem_rc.inputs.files import check_replaceable

if TYPE_CHECKING:
    from fem_rc.inputs.systems import UnitSystem
    from fem_rc.model import Model
    from fem_rc.results.result import Result
    from fem_rc.results.types import Comparison

EXIT_CODES = {"no_convergence": 1, "interrupted": INTERRUPTED}
# Seconds between lines of progress: on a terminal, where each replaces the last, and in a log.
LIVE_PAUSE, LOGGED_PAUSE = 0.5, 3.0


@click.command("run")
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print the result as JSON, and nothing else.")
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Write the result (.h5), the curve (.csv) and the plots (.png) in this folder.",
)
@click.option("--report", is_flag=True, help="Write an HTML report, in DIR or the current folder.")
@click.option(
    "--compare",
    type=click.Path(path_type=Path),
    metavar="TEST",
    help="Compare with a measured curve: columns of deflection and load, in CSV or .xlsx.",
)
@click.option("--load-column", metavar="NAME", help='Of TEST: a name, or a number as in "2 (kN)".')
@click.option("--deflection-column", metavar="NAME", help="Of TEST, in the same way.")
@click.option("--sheet", metavar="NAME", help="Of TEST, if that is a workbook.")
@click.option(
    "--at",
    "loads",
    multiple=True,
    metavar="LOAD",
    help='Report deflection, cracks and stresses at this load: "80 kN", "12 kN/m" or 1.5x.',
)
@click.option("--combination", metavar="NAME", help="Run only this row of the combinations.")
def command(
    file: Path,
    as_json: bool,
    out: Path | None,
    report: bool,
    compare: Path | None,
    loads: tuple[str, ...],
    combination: str | None,
    **choices: str | None,
) -> None:
    """Analyse the beam or frame in FILE (TOML or JSON) to failure.

    Exits with 0 when it ends for a physical or a requested reason, 1 on no convergence, 2 on bad
    input and 130 on Ctrl-C. The path so far is written in each case but bad input.
    """
    click.get_current_context().with_resource(_little_collecting())
    if not compare and any(choice is not None for choice in choices.values()):
        raise InputError("--load-column, --deflection-column and --sheet go with --compare TEST")
    model = fem_rc.read_model(file)
    if combination is not None:
        model = _arrangement(model, combination)
    elif model.combinations:
        if report or compare or loads:
            problem = "--report, --compare and --at are for one analysis"
            raise InputError(f"{problem}; choose it with --combination NAME")
        from fem_rc.cli._combinations import SUFFIXES, run_combinations

        if out:
            _check_targets(out, [out / f"{file.stem}{end}" for end in SUFFIXES])
        sys.exit(run_combinations(model, as_json, out / file.stem if out else None))
    model = _with_service_loads(model, loads) if loads else model
    model.structure()
    from fem_rc.results.io.export import plain
    from fem_rc.results.measures.comparison import read_test

    measured, reading = read_test(compare, model.output_units, **choices) if compare else (None, ())
    folder = out or Path()
    suffixes = [".h5", "-curve.csv"] * bool(out) + [".html"] * report
    targets = [folder / f"{file.stem}{end}" for end in suffixes]
    _check_targets(folder, targets)
    with _progress(model.output_units) as progress:
        result = fem_rc.analyse(model, progress)
    comparison = None if measured is None else replace(result.compare(measured), reading=reading)

    code = EXIT_CODES.get(result.stop.reason, 0)
    is_cut = result.stop.reason == "interrupted"
    if is_cut and not result._solution.path.steps[1:].size:
        raise KeyboardInterrupt  # As while compiling: there is nothing to keep.
    # Part of a path must neither be lost nor replace earlier results: it gets a name of its own.
    spare = is_cut and any(target.exists() for target in targets)
    rescue = spare or (is_cut and not out)
    try:
        if as_json:
            extra = {"comparison": plain(comparison)} if comparison else {}
            click.echo(json.dumps(result.to_dict() | extra))
        else:
            from fem_rc.output.text.summary import print_summary

            print_summary(result, comparison)
    finally:  # A reader that leaves the pipe early must not cost the files.
        if code:
            click.echo(result.stop.message, err=True)
        base = folder / file.stem
        written = [] if spare else _write(result, comparison, base, bool(out), report)
        for path in [*written, *([_rescue(result, base)] if rescue else [])]:
            click.echo(f"Wrote {path}", err=True)
    sys.exit(code)


def _arrangement(model: Model, name: str) -> Model:
    """With the state under its own loads among those in service."""
    if name not in model.arrangements:
        raise blame("--combination", suggest(name, model.arrangements), name)
    chosen = model.arrangements[name]
    chosen = chosen.replace(title=": ".join(filter(None, (model.title, name)))[:1000])
    return _with_service_loads(chosen, ("1x",)) if chosen.structure().cases else chosen


def _with_service_loads(model: Model, loads: tuple[str, ...]) -> Model:
    """A plain number is a force in the model's units of output."""
    from fem_rc.inputs.numerals import is_number

    unit = model.output_units.label("force")
    named = [*model.analysis.service_loads, *(f"{x} {unit}" if is_number(x) else x for x in loads)]
    try:
        return model.replace(analysis=model.analysis.replace(service_loads=named))
    except InputError as error:
        raise InputError(*(each._replace(path=("--at",)) for each in error.faults)) from None


def _check_targets(folder: Path, targets: list[Path]) -> None:
    """Refuse now what could not be written after a long run."""
    for target in targets:
        if target.is_dir():
            raise InputError(f"--out: {target} is a folder; move it, or choose another DIR")
        check_replaceable(target)
    if targets:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError as error:
            cause = "it is a file" if folder.is_file() else error.strerror
            raise InputError(
                f"--out: cannot write in {folder} ({cause}); choose another DIR"
            ) from None


def _write(
    result: Result, comparison: Comparison | None, base: Path, files: bool, report: bool
) -> list[Path]:
    written = [Path(f"{base}.h5"), Path(f"{base}-curve.csv")] if files else []
    for path in written:
        result.save(path)
    if files:
        from fem_rc.output.plots.gallery import save_plots

        written += save_plots(result, base.parent, comparison, base.name)
    if report:
        written.append(Path(f"{base}.html"))
        result.report(written[-1], comparison)
    return written


def _rescue(result: Result, stem: Path) -> Path:
    path, number = Path(f"{stem}-interrupted.h5"), 1
    while path.exists():
        number += 1
        path = Path(f"{stem}-interrupted-{number}.h5")
    result.save(path)
    return path


@contextmanager
def _little_collecting() -> Iterator[None]:
    """Searching the libraries' objects for cycles, while they load and at exit, finds nothing.

    It would take a third of the time of a short run.
    """
    usual = gc.get_threshold()
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
    try:
        yield
    finally:
        # This makes every object old. Otherwise the usual threshold would search them all at once.
        gc.freeze()
        gc.unfreeze()
        gc.set_threshold(*usual)


@contextmanager
def _progress(units: UnitSystem) -> Iterator[Callable[[int, float, float], None]]:
    """Silent on a short run."""
    live, shown = sys.stderr.isatty(), 0
    pause = LIVE_PAUSE if live else LOGGED_PAUSE
    due: float | None = None

    def show(steps: int, load: float, deflection: float) -> None:
        nonlocal due, shown
        due = due or time.monotonic() + pause
        if time.monotonic() >= due:
            due = time.monotonic() + pause
            point = f"{units.format(load, 'force')} at {units.format(deflection, 'length')}"
            line = f"step {steps}: {point}"
            click.echo(f"\r{line:<{shown}}" if live else line, nl=not live, err=True)
            shown = len(line)

    try:
        yield show
    finally:
        if live and shown:
            click.echo(f"\r{'':<{shown}}\r", nl=False, err=True)
