"""What the user asked for, checked and turned into a `Job`. The command line and the Python API share it."""

import hashlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from orsheets.core.errors import InputError, note
from orsheets.core.files import parse_toml, read_bytes, read_text, reading
from orsheets.core.stream import canonical
from orsheets.sheets import folder as files
from orsheets.sheets import roll
from orsheets.sheets.build import WAY_ROUND, Job
from orsheets.sheets.class_list import MAX_STUDENTS, read_class_list
from orsheets.sheets.manifest import MAX_MANIFEST_BYTES, NAME, Manifest, manifest_in, read_manifest, require_plugins
from orsheets.sheets.output import file_stem
from orsheets.sheets.papers import SINGLE, Paper
from orsheets.sheets.preamble import chosen_preamble
from orsheets.sheets.sheet import Sheet, Slot
from orsheets.sheets.sheet_file import SheetFile, find_sheet, read_sheet, resolved
from orsheets.topics import catalogue
from orsheets.writers.formats import FORMATS, Bank, is_bank, known_engine, known_format

if TYPE_CHECKING:
    from orsheets.sheets.problem_file import ProblemFile


@dataclass(frozen=True)
class Wishes:
    """What every command that makes papers accepts. `settings` are keys of a sheet file; None leaves one alone."""

    format: str | None = None
    engine: str | None = None
    out: Path | None = None
    force: bool = False
    jobs: int | None = None
    settings: Mapping[str, Any] = field(default_factory=dict)
    preamble: Path | None = None

    def __post_init__(self) -> None:
        if self.format is not None:
            known_format(self.format)
        if self.engine is not None:
            known_engine(self.engine)
        if self.jobs is not None and self.jobs < 1:
            raise InputError("--jobs must be at least 1")

    @property
    def flags(self) -> dict[str, Any]:
        flags = {key: value for key, value in self.settings.items() if value is not None}
        if "notation" in flags:
            flags["notation"] = files.notation(str(flags["notation"]))
        if (folder := flags.pop("templates", None)) is not None:
            path = Path(folder).resolve()
            flags["overrides"] = {} if folder == "none" else files.overrides(path.parent, path.name)
        return flags

    def suit(self, command: str) -> None:
        if self.format and command not in (commands := FORMATS[self.format].commands):
            takers = " and ".join(f"`orsheets {each}`" for each in commands)
            raise InputError(
                f"the format '{self.format}' is for {takers}; `orsheets init` writes a sheet file to build"
            )

    def job(self, manifest: Manifest, default_folder: Path, sheet_file: Path | None = None) -> Job:
        chosen: dict[str, Any] = {"output": self.format or manifest.output, "engine": self.engine or manifest.engine}
        job = Job(replace(manifest, **chosen), self.out or default_folder, force=self.force, jobs=self.jobs)
        return replace(job, preamble=chosen_preamble(self.preamble, job.manifest, sheet_file))


@dataclass(frozen=True)
class Audience:
    """Who gets a paper."""

    students: Path | None = None
    id_column: str | None = None
    variants: int | None = None
    only: str | None = None
    redraw: str | None = None
    undo_redraw: str | None = None

    def papers(self) -> list[Paper]:
        if self.students and self.variants is not None:
            raise InputError("give either --students or --variants, not both")
        if self.id_column and not self.students:
            raise InputError("--id-column needs --students")
        if self.variants is not None and not 1 <= self.variants <= MAX_STUDENTS:
            raise InputError(f"--variants must be from 1 to {MAX_STUDENTS}")
        if self.students:
            return [Paper(id, name) for id, name in read_class_list(self.students, self.id_column)]
        return [Paper(str(number)) for number in range(1, (self.variants or 0) + 1)]


def _folder(*names: str) -> Path:
    return Path("output", "-".join(map(file_stem, names)))


def new_sheet(names: Sequence[str], entry: Mapping[str, Any], flags: Mapping[str, Any]) -> Sheet:
    """A sheet with no file. Of several exercises, each takes the options and the case that it has."""
    entries = [dict(entry) | {"exercise": name} for name in names]
    if len(names) > 1:
        members = [[link for one in catalogue.expanded(name, 1) for link in catalogue.chain(one)] for name in names]
        for key in entry.get("options", {}):
            _share(
                entries, [any(key in link.options.model_fields for link in links) for links in members], "options", key
            )
        for case in entry.get("case") or ():
            _share(entries, [any(link.drawing().case(case) for link in links) for links in members], "case", case)
        _share(entries, [any(link.banks for link in links) for links in members], "story")
    try:
        return resolved(SheetFile.read({"questions": entries, "templates": ""}), Path(), flags)
    except InputError as error:
        error.key = (
            re.sub(r"^questions\[\d+\]\.?(exercise|case|options\.?|story|difficulty)?", "", error.key or "") or None
        )
        raise


def _share(entries: list[dict[str, Any]], has: list[bool], setting: str, key: str | None = None) -> None:
    """Take a setting from the entries that lack it, unless all do: then it is a mistake, and will be reported."""
    for entry, kept in zip(entries, has, strict=True):
        if kept or not any(has) or setting not in entry:
            continue
        if setting == "options":
            entry[setting] = {name: value for name, value in entry[setting].items() if name != key}
        else:
            entry[setting] = [case for case in entry[setting] if case != key] if key else None


def new_job(names: Sequence[str], entry: Mapping[str, Any], wishes: Wishes) -> Job:
    wishes.suit("new")
    sheet = new_sheet(names, entry, wishes.flags)
    label = "-".join(names) if len("-".join(names)) <= 50 else f"{names[0][:30]}-and-more"
    return wishes.job(Manifest(sheet, (Paper(SINGLE),), in_class=False), _folder(label, sheet.seed))


def solve_job(file: "ProblemFile", folder: Path, wishes: Wishes) -> Job:
    from orsheets.sheets.problem_file import own_record  # not at the top: other jobs need no readers

    wishes.suit("solve")
    flags = wishes.flags
    notation = flags.get("notation") or file.own_notation(folder)
    slot = Slot(own=own_record(file, notation.base, {}))
    sheet = Sheet.read({"style": "brief"} | flags | {"seed": "none", "notation": notation, "questions": [slot]})
    name = Path(file.name).stem if file.name else f"problem-{hashlib.sha256(file.text.encode()).hexdigest()[:8]}"
    job = wishes.job(Manifest(sheet, (Paper(SINGLE),), in_class=False), _folder(name))
    return replace(job, roles=("solutions",))


def build_job(name: str | Path, audience: Audience, wishes: Wishes) -> Job:
    path = find_sheet(name, wishes.settings.get("seed"), wishes.settings.get("edition"))
    if path.suffix.lower() == ".json" or read_bytes(path, MAX_MANIFEST_BYTES).lstrip().startswith(b"{"):
        return _rebuild_job(path, audience, wishes)
    if (audience.only, audience.redraw, audience.undo_redraw) != (None, None, None):
        raise InputError(
            "--only, --redraw and --undo-redraw work from a manifest; give the manifest.json of the class's build"
        )
    if wishes.settings.get("templates") is not None:
        raise InputError("--templates works from a manifest; a sheet file names its folder with the key `templates`")
    return _sheet_job(path, audience.papers(), wishes)


def _sheet_job(path: Path, listed: Sequence[Paper], wishes: Wishes) -> Job:
    """A sheet file that is built again into its folder keeps the seed, students and redraws that are there."""
    text, flags = read_text(path), wishes.flags
    with reading(str(path), text):
        named = parse_toml(text) | flags
    seed = canonical(named["seed"]) if "seed" in named else None
    folder = wishes.out or (_folder(path.stem, seed) if seed else None)
    held = _held(folder, seed, listed, wishes.force) if folder else None
    if folder and held:
        same = {"seed": held.sheet.seed} | ({} if "edition" in named else {"edition": held.sheet.edition})
        sheet = read_sheet(path, text, flags | same, secret=True)
        if roll.is_edit_of(sheet, held.sheet):
            sheet = sheet if "style" in named else sheet.changed(style=held.sheet.style)
            return replace(wishes.job(_continued(held, sheet, listed, folder), folder, path), basis=held)
        if held.in_class and not wishes.force:
            raise InputError(f"this folder holds the class of another sheet or edition; {WAY_ROUND}", str(folder))
    sheet = read_sheet(path, text, flags, secret=True)
    manifest = Manifest(sheet, tuple(listed or [Paper(SINGLE)]), in_class=bool(listed))
    job = wishes.job(manifest, _folder(path.stem, sheet.seed), path)
    if isinstance(writer := job.manifest.format.writer, Bank) and writer.alone and not listed:
        note(writer.alone)
    return job


def _held(folder: Path, seed: str | None, listed: Sequence[Paper], force: bool) -> Manifest | None:
    """The folder's manifest, if a build for `listed` may carry on from it."""
    held = manifest_in(folder)
    if held is None or seed not in (None, held.sheet.seed) or not roll.irreplaceable(held):
        return None
    # A single paper's solutions show its seed, so no class may inherit that.
    return None if listed and (not held.in_class or (force and _strangers(listed, held))) else held


def _strangers(listed: Sequence[Paper], held: Manifest) -> bool:
    return bool(listed) and {paper.id for paper in listed}.isdisjoint(paper.id for paper in held.papers)


def _continued(held: Manifest, sheet: Sheet, listed: Sequence[Paper], folder: Path) -> Manifest:
    if _strangers(listed, held):
        raise InputError(
            f"this folder holds a class with none of these ids; to add them, build {folder / NAME}; "
            f"for a new class, {WAY_ROUND}",
            str(folder),
        )
    kept = "seed, edition, students and redraws" if held.in_class else "seed and edition"
    note(f"Kept the {kept} of {folder / NAME}. For new problems, choose another -o or --seed.")
    return roll.as_listed(roll.with_students(roll.with_sheet(held, sheet), listed), listed)


def _rebuild_job(path: Path, audience: Audience, wishes: Wishes) -> Job:
    manifest, flags = read_manifest(path), wishes.flags
    require_plugins(manifest)
    for key in ("seed", "edition", "style"):
        if key in flags and canonical(flags.pop(key)) != str(getattr(manifest.sheet, key)):
            raise InputError(f"a manifest keeps its {key}; for another, build the sheet file again")
    if manifest.sheet.exam:
        flags.pop("exam", None)
    listed = audience.papers()
    if listed and not manifest.in_class:
        raise InputError("this manifest holds a single paper; for a class, build the sheet file")
    if audience.redraw is not None and audience.undo_redraw is not None:
        raise InputError("give either --redraw or --undo-redraw, not both")
    changed = roll.with_students(manifest, listed)
    if audience.redraw is not None:
        changed = roll.redrawn(changed, audience.redraw)
    if audience.undo_redraw is not None:
        changed = roll.undone(changed, audience.undo_redraw)
    amending = changed.papers != manifest.papers
    only = None if audience.only is None else roll.paper_of(changed, audience.only).id
    if only and amending:
        raise InputError("--only reprints a paper; add or redraw papers in a separate run")
    job = wishes.job(replace(changed, sheet=manifest.sheet.changed(**flags)), path.parent)
    in_place = _same(job.folder / NAME, path)
    job = replace(job, only=only, amending=amending, basis=manifest if in_place else None)
    if amending and not job.manifest.format.writes_files:
        note(f"The format '{job.manifest.output}' writes no file, so {path} does not record this change.")
    if only and flags and job.manifest.format.writes_files and _same(job.folder, path.parent):
        raise InputError(
            "with other settings, the paper would no longer match its class; give it another folder with -o"
        )
    solved_only = manifest.files and not any(name.startswith("questions") or is_bank(name) for name in manifest.files)
    return replace(job, roles=("solutions",)) if solved_only else job


def _same(path: Path, existing: Path) -> bool:
    """Two spellings may name one file, as on a disk that is blind to case."""
    return path.exists() and path.samefile(existing)
