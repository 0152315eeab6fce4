"""Profiles: a house style as data. A project's configuration is one too."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from notalog.compiler.lexicon import load_lexicon
from notalog.errors import NotalogError, naming, unknown
from notalog.files import StrPath, read_toml, require_version
from notalog.resources import shipped, shipped_table
from notalog.settings import Settings
from notalog.solver.catalogue import Catalogue, load_catalogue
from notalog.solver.chain import parameter_facts
from notalog.solver.modules import Module

PROFILE_VERSION = 1
PROJECT_FILE = "notalog.toml"
SEVERITIES = ("info", "warning", "error")

_LISTS = ("extends", "select", "ignore", "require", "forbid", "rules", "lexicons", "scale")
_KEYS = ("version", "summary", *_LISTS, "baseline", "severity", "options")


@dataclass(frozen=True, kw_only=True)
class Profile:
    """The checks to run and how, with everything that it extends merged in."""

    name: str = ""
    summary: str = ""
    checks: tuple[str, ...] = ()
    ignored: tuple[str, ...] = ()
    require: tuple[str, ...] = ()
    """Properties that every line or staff must have."""
    forbid: tuple[str, ...] = ()
    severity: Mapping[str, str] = field(default_factory=dict)
    options: Mapping[str, Mapping[str, object]] = field(default_factory=dict)
    settings: Settings = field(default_factory=Settings)
    baseline: str | None = None
    """The file of findings that have been accepted."""

    def changed(
        self,
        *,
        select: Iterable[str] = (),
        ignore: Iterable[str] = (),
        require: Iterable[str] = (),
        forbid: Iterable[str] = (),
        settings: Settings | None = None,
    ) -> "Profile":
        """A copy with more checks, properties and settings. `ignore` takes checks and properties out."""
        own = self.settings
        if settings:
            own = replace(
                own,
                scale=settings.scale or own.scale,
                lexicons=_united(own.lexicons, settings.lexicons),
                rules=_united(own.rules, settings.rules),
                voices=own.voices if settings.voices == "auto" else settings.voices,
            )
        catalogue = load_catalogue(own.rules)
        every = [check.name for check in catalogue.of_kind("check")]
        added = [name for text in select for name in (every if text == "all" else [catalogue.get(text, "check").name])]
        dropped = [catalogue.get(name).name for name in ignore]
        wanted, unwanted = ([_property(catalogue, name) for name in names] for names in (require, forbid))
        if both := set(wanted) & set(unwanted):
            raise NotalogError(f"{min(both)} is both required and forbidden")
        return replace(
            self,
            checks=_united(self.checks, added, without=dropped),
            ignored=_united([name for name in self.ignored if name not in added], dropped),
            require=_united(self.require, wanted, without=[*unwanted, *dropped]),
            forbid=_united(self.forbid, unwanted, without=[*wanted, *dropped]),
            settings=own,
        )

    def only(self, checks: Iterable[str]) -> "Profile":
        """A copy that runs these checks and no others."""
        every = tuple(check.name for check in load_catalogue(self.settings.rules).of_kind("check"))
        users = [name for name in every if name not in load_catalogue()]
        return replace(self, checks=(), ignored=tuple(users), require=(), forbid=()).changed(select=checks)

    @property
    def tuning(self) -> str | None:
        """The style, division or Scala file that `off-tuning` holds the score to, if the profile names one."""
        tuning = self.options.get("off-tuning", {}).get("tuning", "own")
        return None if tuning == "own" else str(tuning)

    def severity_of(self, check: Module) -> str:
        severity = self.severity.get(check.name) or check.details.get("severity", "warning")
        if severity not in SEVERITIES:
            raise NotalogError(f"the severity '{severity}' is none of {', '.join(SEVERITIES)}", check.source.path)
        return str(severity)

    def modules(self, catalogue: Catalogue) -> list[Module]:
        """The checks to run. A user's own run unless they are ignored or say `default = false`."""
        names = [
            *self.checks,
            *(["required-property"] if self.require else []),
            *(["forbidden-property"] if self.forbid else []),
            *(
                own.name
                for own in catalogue.of_kind("check")
                if own.subject == "user" and own.details.get("default", True)
            ),
        ]
        return [catalogue.get(name, "check") for name in dict.fromkeys(names) if name not in self.ignored]


def property_names(catalogue: Catalogue) -> list[str]:
    """Of lines and of staves. Some strategies for voices, such as `communes`, are properties too."""
    return [
        module.name
        for module in catalogue
        if module.kind in ("property", "staff-property") or module.details.get("role") in ("rests", "style")
    ]


def _property(catalogue: Catalogue, name: str) -> str:
    if name in catalogue and catalogue.get(name).name in property_names(catalogue):
        return catalogue.get(name).name
    raise unknown("property", name, property_names(catalogue), "`notalog properties SCORE` lists them")


def _united(*lists: Iterable[Any], without: Iterable[str] = ()) -> tuple[Any, ...]:
    return tuple(name for name in dict.fromkeys(name for names in lists for name in names) if name not in without)


def profile_names() -> list[str]:
    return sorted(path.stem for path in shipped("facts", "profiles").glob("*.toml"))


def load_profile(name: StrPath = "default", *, settings: Settings | None = None) -> Profile:
    """A shipped profile by name, or a TOML file. `settings` supplies rules of the user's that it may name."""
    start = Profile().changed(settings=settings)
    return _extended(start, _locate(str(name), Path()), ()).changed(settings=settings)


def project_profile(folder: StrPath = ".") -> Path | None:
    """The nearest notalog.toml in this folder or above it."""
    here = Path(folder).resolve()
    return next((path for place in (here, *here.parents) if (path := place / PROJECT_FILE).is_file()), None)


def _locate(name: str, folder: Path) -> Path:
    if name in profile_names():
        return shipped("facts", "profiles", f"{name}.toml")
    path = folder / name
    if not path.exists() and not path.suffix and len(Path(name).parts) == 1:
        raise unknown("profile", name, profile_names(), "or give the path of a TOML file")
    return path


def _extended(profile: Profile, path: Path, children: tuple[Path, ...]) -> Profile:
    with naming(path):
        if path.resolve() in children:
            raise NotalogError("the profile extends itself")
        table = _validated(read_toml(path))
        for parent in table.get("extends", ["default"] if path.name == PROJECT_FILE else []):
            profile = _extended(profile, _locate(parent, path.parent), (*children, path.resolve()))
        rules, lexicons = (
            tuple(str(path.parent / name) for name in table.get(key, ())) for key in ("rules", "lexicons")
        )
        profile = profile.changed(
            settings=Settings(scale=tuple(table.get("scale", ())), lexicons=lexicons, rules=rules),
            **{key: table.get(key, ()) for key in ("select", "ignore", "require", "forbid")},
        )
        catalogue = load_catalogue(profile.settings.rules)
        severity = {catalogue.get(rule, "check").name: level for rule, level in table.get("severity", {}).items()}
        options = dict(profile.options)
        for rule, given in table.get("options", {}).items():
            check = catalogue.get(rule, "check")
            parameter_facts(check, given, shipped_table("lexicon.toml")["levels"])
            if str(given.get("tuning")).lower().endswith(".scl"):
                given = {**given, "tuning": str((path.parent / given["tuning"]).resolve())}
            options[check.name] = {**options.get(check.name, {}), **given}
        load_lexicon(profile.settings)
        return replace(
            profile,
            name=path.stem,
            summary=table.get("summary", ""),
            severity={**profile.severity, **severity},
            options=options,
            baseline=str(path.parent / table["baseline"]) if "baseline" in table else profile.baseline,
        )


def _validated(table: dict[str, Any]) -> dict[str, Any]:
    require_version(table.get("version", PROFILE_VERSION), PROFILE_VERSION, "profile")
    if not table.keys() - {"version", "summary"}:
        raise NotalogError('the profile is empty; start with extends = "default"')
    for key, value in table.items():
        if key not in _KEYS:
            raise unknown("key", key, _KEYS)
        if key in _LISTS:
            table[key] = value = [value] if isinstance(value, str) else value
            if not isinstance(value, list) or not all(isinstance(name, str) for name in value):
                raise NotalogError(f"{key} is a list of names in quotes")
        elif key in ("summary", "baseline") and not isinstance(value, str):
            raise NotalogError(f"{key} is a text in quotes")
    severity, options = table.get("severity", {}), table.get("options", {})
    if not isinstance(severity, dict) or any(level not in SEVERITIES for level in severity.values()):
        raise NotalogError(f"[severity] gives each rule one of {', '.join(SEVERITIES)}")
    if not isinstance(options, dict) or not all(isinstance(given, dict) for given in options.values()):
        raise NotalogError("options stand in a table for each rule, such as [options.missing-level-after-rest]")
    return table
