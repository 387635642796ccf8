"""Click commands, made from the declared options."""

from pathlib import Path
from typing import Any

import click
from click.shell_completion import CompletionItem

from ..options.commands import Command, command_named
from ..options.entries import Entry, from_python
from ..options.scenario import OPTIONS, offered
from ..options.values import FRAMES

_VALUES_HELP = "Orbit values take a number, a list (50,100,200) or a range (START:STOP:STEP)."
_WORDS = {"body": "moon|earth", "order": "j2|j4|max", "field": "grgm1200a|egm2008|paper"}
_WORDS |= dict.fromkeys(("frame", "to"), "|".join(FRAMES))


class _Text(click.ParamType):  # type: ignore[type-arg]
    """Left as text for the option's own parser, and completed in the shell."""

    name = "text"

    def __init__(self, words: str = "", files: bool = False) -> None:
        self.words, self.files = words, files

    def shell_complete(self, ctx: Any, param: Any, incomplete: str) -> list[CompletionItem]:
        words = [word for word in self.words.split("|") if word and word.startswith(incomplete)]
        if self.files and not words:
            return [CompletionItem(incomplete, type="file")]
        return [CompletionItem(word) for word in words]


def analysis_command(name: str) -> click.Command:
    spec = command_named(name)

    def callback(scenario: str | None, **flags: Any) -> None:
        from .single import run_single

        given = {key: _entry(key, value) for key, value in flags.items() if value not in (None, ())}
        run_single(spec, None if scenario is None else Path(scenario), given)

    argument = click.Argument(
        ["scenario"], type=_Text(files=True), required=False, metavar="[SCENARIO.yaml]"
    )
    notes = f"{_VALUES_HELP}\n\n" if "altitude" in spec.keys and not spec.one_orbit else ""
    return click.Command(
        name,
        params=[argument, *(_option(spec, *each) for each in offered(spec).items())],
        callback=callback,
        help=spec.help,
        context_settings={"token_normalize_func": _usual_flag},
        epilog=f"{notes}\b\nExample:\n  lunarorb {name} {spec.example}",
    )


def _usual_flag(word: str) -> str:
    """A flag may be spelled in any way that its YAML key may."""
    from ..options.layers import ALIASES

    if (key := ALIASES.get(word.replace("-", "_"))) is None:
        return word
    return (OPTIONS[key].spelled_out or OPTIONS[key].flags(key)[-1]).lstrip("-")


def _entry(key: str, value: Any) -> Entry:
    """A repeated flag adds to a list if the option takes one; otherwise the last one wins."""
    option = OPTIONS[key]
    if isinstance(value, tuple) and len(value) == 1:
        value = value[0]
    return from_python(value, option.flags(key)[0])


def _option(spec: Command, key: str, default: str) -> click.Option:
    option = OPTIONS[key]._replace(help=spec.option_help.get(key, OPTIONS[key].help))
    flags = option.flags(key) + option.spelled_out.split()
    if not option.metavar:
        flags[-1] += f"/--no-{flags[-1].removeprefix('--')}"
        help = option.help + ("  [default: on]" if default == "true" else "")
        return click.Option([*flags, key], default=None, help=help)
    files = "FILE" in option.metavar or "PATH" in option.metavar
    words = _WORDS.get(key, option.metavar if option.metavar.islower() else "")
    return click.Option(
        [*flags, key],
        type=_Text(words, files),
        metavar=option.metavar,
        multiple=option.repeatable,
        help=option.help + (f"  [default: {default}]" if default else ""),
    )


def run_command() -> click.Command:
    @click.command("run", epilog="\b\nExample:\n  lunarorb run paper --out outputs")
    @click.argument(
        "batches", nargs=-1, required=True, type=_Text(files=True), metavar="BATCH.yaml..."
    )
    @click.option(
        "--out", default="outputs", type=_Text(files=True), metavar="DIR",
        help="Folder for the results.  [default: outputs]",
    )  # fmt: skip
    @click.option("--check", is_flag=True, help="Write nothing; exit 1 if a file is out of date.")
    @click.option("--resume", is_flag=True, help=OPTIONS["resume"].help)
    @click.option("-q", "--quiet", is_flag=True, help="No warnings, progress or summary.")
    def run(batches: tuple[str, ...], out: str, check: bool, resume: bool, quiet: bool) -> None:
        """Run every job of a batch file.

        The names paper, examples, verification, flights and slow stand for the batches that ship
        with lunarorb.
        """
        from .batches import run_batches

        folder = Entry(out, "--out").path
        run_batches([Path(batch) for batch in batches], folder, check, resume, quiet)

    return run
