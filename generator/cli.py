"""The command line. It imports lazily, so that a command pays only for what it uses."""

import json
import os
import signal
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from .errors import Problem, SpecError, TetrisproofError, UsageError, show_plainly, stop_if_warned
from .resources import PACKAGE
from .spec import limits
from .version import __version__

if TYPE_CHECKING:
    from .figures.proofs import Shared
    from .spec.files.source import Source

Command = Callable[..., Any]
_PATH = click.Path(path_type=Path, readable=False)
_specs = click.argument("specs", nargs=-1, type=_PATH)
_jobs = click.option("-j", "--jobs", type=click.IntRange(1, 256), help="Processes to use. By default, one per core.")
_names = click.option(
    "--names", type=click.Choice(["paper", "today"], False), default="paper", help="Piece names in drawings: LG or J."
)
_theme = click.option(
    "--theme", type=click.Choice(["light", "dark", "print"], False), default="light", help="`print` is greyscale."
)
_width = click.option("--width", type=click.IntRange(16, 16000), help="The width of a PNG, in pixels.")
_workbench = click.option(
    "--workbench", is_flag=True, help="Add a page that runs the engine in the browser. Needs npm."
)
_strict = click.option("--strict", is_flag=True, help="After any warning, write nothing and exit with status 2.")
_seed = click.option("--seed", type=int, help="Picks the numbers of `random` instances. By default, the site spec's.")
_answers = click.option("--answers", is_flag=True, help="Make the key: show the answers of homework too.")
_no_cache = click.option("--no-cache", is_flag=True, help="Compute everything afresh, and store nothing.")


def _cache(no_cache: bool) -> Path | None:
    from .cache import default_folder

    return None if no_cache else default_folder()


def _shared(no_cache: bool) -> "Shared":
    from .cache import Cache
    from .figures.proofs import Shared

    return Shared(Cache(_cache(no_cache)))


def _instance_options(command: Command) -> Command:
    for option in (
        click.option("--pieces", metavar="KINDS", help='With --numbers: the only kinds to use, such as "Sq LG T RG".'),
        click.option("--gadget", metavar="NAME", help="With --numbers: paper, two-column, hard-drop or a .yaml file."),
        click.option("--rotation", metavar="MODEL", help="With --numbers: instantaneous, continuous, tetris or srs."),
        click.option(
            "--objective", metavar="NAME", help="With --numbers: cleared-rows, tetrises, placed-pieces or height."
        ),
        click.option("-n", "--numbers", metavar="LIST", help="An instance with no file, such as 3,3,4,3,3,4."),
    ):
        command = option(command)
    return command


def _given(instance: dict[str, str | None]) -> dict[str, Any]:
    given = {key: value for key, value in instance.items() if value is not None}
    if given and "numbers" not in given:
        raise UsageError(f"--{next(iter(given))} goes with --numbers")
    if given.get("gadget", "").lower().endswith((".yaml", ".yml")):
        from . import api
        from .spec.load import gadget_keys

        given["gadget"] = gadget_keys(api.read_one(Path(given["gadget"])))
    return given


def _sources(specs: Iterable[Path], instance: dict[str, str | None]) -> tuple[list["Source"], list[Problem]]:
    from .spec.files import source

    sources, problems = source.read(specs)
    given = _given(instance)
    if given:
        sources.append(source.from_mapping("command line", {"kind": "instance", **given}))
    return sources, problems


def _progress(steps: Iterable[Any], count: int) -> Iterator[Any]:
    with click.progressbar(
        steps, count, "Computing", hidden=not sys.stderr.isatty(), show_pos=True, file=sys.stderr
    ) as bar:
        yield from bar


def _refuse_to_replace(spec: Path | None, output: Path) -> None:
    if spec and spec.exists() and output.exists() and spec.samefile(output):
        raise UsageError(f"{output} is the spec itself; name another file to write")


def _fail(failures: list[str]) -> None:
    for failure in failures:
        click.echo(failure, err=True)
    if failures:
        sys.exit(1)


def _print_report(report: dict[str, Any]) -> None:
    click.secho(f"{report['name']}: {report['title']}", bold=True)
    if report["note"]:
        click.echo(f"  {report['note']}")
    if not report["verdicts"]:
        click.echo("  It has no verdict.")
    for verdict in report["verdicts"]:
        colour = {"holds": "green", "fails": "red", "undecided": "yellow"}[verdict["status"]]
        status = click.style(f"{verdict['status']:9}", colour)
        click.echo(f"  {status} {verdict['claim']} ({verdict['scope']})\n{'':12}{verdict['evidence']}")


class _Group(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except TetrisproofError as error:
            click.echo(str(error) if isinstance(error, SpecError) else f"error: {error}", err=True)
            sys.exit(2)
        except OSError as error:
            if not error.filename:  # Click deals with a closed pipe.
                raise
            click.echo(f"error: {error.filename}: {error.strerror}", err=True)
            sys.exit(2)
        except MemoryError:
            click.echo("error: out of memory; try a smaller spec, or --jobs 1", err=True)
            sys.exit(2)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            sys.exit(130)


@click.group(cls=_Group, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="tetrisproof", message="%(prog)s %(version)s")
def commands() -> None:
    """Figures for "Tetris is Hard, Even to Approximate", each with a computed verdict.

    Exit status: 0 done; 1 a verdict contradicts its spec, or is undecided; 2 bad input or usage.
    """


@commands.command()
@_specs
@click.option("-o", "--output", type=_PATH, default="site", show_default=True, help="The output folder.")
@click.option("--slides", is_flag=True, help="Also write PNG, PDF, TikZ and PPTX, and the lecture deck.")
@_answers
@click.option(
    "--versions", type=click.IntRange(1, limits.VERSIONS), help="Add a page with this many versions of each sheet."
)
@_workbench
@_instance_options
@_names
@_theme
@_width
@_jobs
@_no_cache
@_seed
@_strict
@click.option("--force", is_flag=True, help="Overwrite files that no earlier build wrote.")
def build(
    specs: tuple[Path, ...],
    output: Path,
    slides: bool,
    answers: bool,
    versions: int | None,
    workbench: bool,
    names: str,
    theme: str,
    width: int | None,
    jobs: int | None,
    no_cache: bool,
    seed: int | None,
    strict: bool,
    force: bool,
    **instance: str | None,
) -> None:
    """Build a site from spec files and folders. With none, build the paper."""
    from .publish import build as building
    from .publish.options import Audience, Options
    from .publish.record import Look
    from .resources import bundled_specs

    if slides:
        from .draw.export import require_slides

        require_slides()
    elif width or theme != "light":
        raise UsageError(
            "--theme and --width go with --slides; the pages follow the reader's own light or dark setting"
        )
    paths = list(specs) if specs or _given(instance) else bundled_specs(slides)
    sources, problems = _sources(paths, instance)
    building.check_folder(output, [*paths, *(Path(s.label) for s in sources if Path(s.label).is_file())])
    look = Look(slides, names, theme, width)
    options = Options(
        look, jobs, _cache(no_cache), force, _progress, workbench, strict, seed, versions or 0, Audience(answers)
    )
    written, failures, computed, *_ = building.build(sources, problems, output, options)
    if failures:
        _fail([*failures, f"Nothing was written to {output}."])
    assert written
    changes = (
        f"{computed} specs computed; {written.changed} of {len(written.checksums)} files written, "
        f"{written.removed} removed"
    )
    click.echo(f"Built {output / 'index.html'} ({changes})")


@commands.command()
@_specs
@click.option("--json", "as_json", is_flag=True, help="Print one JSON list, with an object per spec.")
@click.option("--workbench", is_flag=True, help="Let chapters link to the workbench, as in a build that has it.")
@_instance_options
@_jobs
@_no_cache
@_seed
@_strict
def check(
    specs: tuple[Path, ...],
    as_json: bool,
    workbench: bool,
    jobs: int | None,
    no_cache: bool,
    seed: int | None,
    strict: bool,
    **instance: str | None,
) -> None:
    """Print the verdicts of specs and the faults of chapters, and write nothing."""
    from .publish.check import check as checked
    from .publish.options import Audience, Options

    if not specs and not _given(instance):
        raise UsageError("name a spec file or folder, or give --numbers")
    sources, problems = _sources(specs, instance)
    audience = Audience(drafts=True)
    options = Options(
        jobs=jobs, cache=_cache(no_cache), progress=_progress, workbench=workbench, seed=seed, audience=audience
    )
    reports, failures = checked(sources, problems, options)
    if as_json:
        click.echo("[\n" + ",\n".join(map(json.dumps, reports)) + "\n]")
    else:
        for report in reports:
            _print_report(report)
    if strict:
        stop_if_warned()
    _fail(failures)


@commands.command()
@click.argument("spec", required=False, type=_PATH)
@click.option("-o", "--output", type=_PATH, help="The file to write: .svg, .png, .pdf, .tex, .pptx or .json.")
@click.option("--figure", metavar="NAME", help="A bundled figure such as `lecture`; with SPEC, one of its documents.")
@_instance_options
@click.option("-p", "--part", "--panel", metavar="NAMES", help="Parts or panels, or `all`. By default, the first part.")
@click.option("--frames", is_flag=True, help="The frames of a play, all of one size.")
@click.option("--bare", is_flag=True, help="Leave off callouts, reasons, sizes and verdicts.")
@click.option("--beamer", is_flag=True, help="Write a whole Beamer document, to a .tex file.")
@click.option("--list", "list_parts", is_flag=True, help="List the parts and panels.")
@_width
@_theme
@_names
@_no_cache
@_seed
@_strict
def render(
    spec: Path | None,
    output: Path | None,
    figure: str | None,
    part: str | None,
    frames: bool,
    bare: bool,
    beamer: bool,
    list_parts: bool,
    width: int | None,
    theme: str,
    names: str,
    no_cache: bool,
    seed: int | None,
    strict: bool,
    **instance: str | None,
) -> None:
    """Draw one spec to a file. --numbers replaces the spec's own."""
    from . import api
    from .draw.theme import Style
    from .publish.disk.named_files import write_files
    from .spec.files import source

    given = _given(instance)
    if not (spec or figure or given) or not (output or list_parts):
        raise UsageError("name a spec file, --figure or --numbers, and the file to write with -o")
    if output:
        if api.format_of(output) != "tex" and beamer:
            raise UsageError("--beamer writes LaTeX, so the file's name must end in .tex")
        _refuse_to_replace(spec, output)
    if spec:
        chosen = api.read_one(spec)
    elif figure:
        chosen = source.bundled(figure)
    else:
        chosen = source.from_mapping("command line", {"kind": "instance", **given})
    result = api.from_source(chosen, _shared(no_cache), given, figure if spec else None, seed, as_typed=beamer)
    if list_parts:
        for name, panels in result.parts.items():
            click.echo(f"{name}: {' '.join(panels)}")
        if strict:
            stop_if_warned()
    if output:
        shown = result.bare() if bare else result
        style = Style(theme, names)
        if beamer:
            first, *images = write_files(api.beamer_files(shown, output, part, frames, style), strict)
            click.echo(f"Wrote {first}, and its images in {images[0].parent}" if images else f"Wrote {first}")
        else:
            paths = write_files(api.files_of(shown, output, part, frames, width, style), strict)
            click.echo(f"Wrote {paths[0]} to {paths[-1]}" if len(paths) > 1 else f"Wrote {paths[0]}")
    _fail([f"{chosen.label}:{line}: {failure}" for failure, line in api.failures_so_far(result).items()])


@commands.command()
@click.argument("spec", required=False, type=_PATH)
@click.option("-o", "--output", type=_PATH, required=True, help="The JSON file to write.")
@click.option("--figure", metavar="NAME", help="A bundled gadget such as `gadget`; with SPEC, one of its documents.")
@_no_cache
def certify(spec: Path | None, output: Path, figure: str | None, no_cache: bool) -> None:
    """Write a certificate that a gadget is sound for every size."""
    from . import api
    from .spec.files import source

    if not spec and not figure:
        raise UsageError("name a gadget's spec file, or --figure")
    _refuse_to_replace(spec, output)
    chosen = api.read_one(spec) if spec else source.bundled(figure or "")
    reason = api.write_certificate(chosen, figure if spec else None, output, _shared(no_cache))
    if reason:
        _fail([f"{chosen.label}: no certificate. {reason}"])
    click.echo(f"Wrote {output}. Check it with: python {PACKAGE / 'verify.py'} {output}")


@commands.command()
@click.option("--pieces", metavar="KINDS", required=True, help='The kinds that it may use, such as "Sq LG T".')
@click.option("-o", "--output", type=_PATH, required=True, help="The YAML file to write.")
@click.option("--width", metavar="N", default="3", show_default=True, help="The most columns of a bucket.")
@click.option("--period", metavar="N", default="3", show_default=True, help="The most rows before its walls repeat.")
@click.option("--agility", metavar="hard-drop", help="Ask for straight drops. By default a piece may also slide.")
@click.option("--rotation", metavar="MODEL", help="Certify for this model alone. By default, for all four.")
@click.option("--whole-game", is_flag=True, help="Keep the key and the ending among these pieces too.")
@_jobs
def search(output: Path, whole_game: bool, jobs: int | None, **keys: str | None) -> None:
    """Find a gadget that is complete and certified, and write it as a spec."""
    from .publish import searching

    bounds = searching.bounds_of({key: value for key, value in keys.items() if value is not None}, whole_game)
    searching.check_output(output)
    found = searching.search(bounds, jobs, _progress, lambda line: click.echo(line, err=True))
    if not found:
        _fail([searching.outcome(found, bounds)])
    else:
        searching.write(found, bounds, output)
        click.echo(f"Wrote {output}. {searching.outcome(found, bounds)}")


@commands.command()
@click.argument("folder", type=_PATH)
def new(folder: Path) -> None:
    """Write a small project to start from."""
    from .publish import scaffold

    click.echo("\n".join(map(str, scaffold.new(folder))))
    click.echo(f"Next: tetrisproof serve {folder / 'specs'}")


@commands.command()
@_specs
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 picks a free one.")
@_answers
@_seed
@_workbench
def serve(specs: tuple[Path, ...], port: int, answers: bool, seed: int | None, workbench: bool) -> None:
    """Preview a site on this machine, drafts too, rebuilding when a spec changes."""
    from contextlib import suppress
    from tempfile import TemporaryDirectory

    from .publish import serve as serving
    from .publish.options import Audience, Options
    from .publish.preview import Preview
    from .resources import bundled_specs

    with TemporaryDirectory(prefix="tetrisproof-") as scratch, suppress(KeyboardInterrupt):
        audience = Audience(answers, drafts=True)
        options = Options(cache=_cache(False), progress=_progress, workbench=workbench, seed=seed, audience=audience)
        serving.serve(Preview(specs or bundled_specs(), Path(scratch) / "site", options, click.echo), port)


@commands.command()
def schema() -> None:
    """Print the JSON Schema of specs, for editors."""
    from .spec.schema import json_schema

    click.echo(json.dumps(json_schema(), indent=2))


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    # A small command spends a tenth of its time in pydantic's search for plugins, and we use none.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    show_plainly()
    # Being terminated then cleans up like Ctrl-C.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    commands(prog_name="tetrisproof")
