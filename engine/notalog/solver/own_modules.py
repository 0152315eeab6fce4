"""Holding a user's module to its header and to what its kind reads and derives. Ours are held to it by a test."""

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from notalog.errors import NotalogError, nearest
from notalog.resources import shipped_table
from notalog.solver.modules import Module, header_line, refuse_near_misses
from notalog.solver.outline import Atom, Statement, Value, Variable, outline
from notalog.solver.source import Source
from notalog.solver.terms import Name, Term, quote
from notalog.solver.vetting import Offered, derivable, documented, vet_rules, written

if TYPE_CHECKING:
    from notalog.solver.catalogue import Catalogue


class _Output(NamedTuple):
    """A predicate that the driver reads back."""

    name: str
    arguments: list[str]
    needed: bool

    @property
    def signature(self) -> str:
        return f"{self.name}/{len(self.arguments)}"

    def __str__(self) -> str:
        return f"{self.name}({', '.join(self.arguments)})"


def vet_module(module: Module, catalogue: "Catalogue") -> None:
    """Raises `NotalogError`, with the file and the line, at the first mistake."""
    program = catalogue.program(module)
    own = [source for source in program if source.own or source is module.source]
    imported = {signature for source in program if source not in own for signature in _mentioned(source)}
    offered = {**dict.fromkeys(imported | _beside(module, catalogue), ()), **documented()}
    offered["parameter/3"] = ("Module", "Name", "Value")
    vet_rules(own, offered)
    for source in own:
        for atom in outline(source).reads:
            if atom.signature == "parameter/3" and (cause := _unknown_parameter(atom, module, source, own, catalogue)):
                raise NotalogError(cause, source.path, atom.line)
    outputs = _outputs(module.kind)
    _vet_outputs(module, own, outputs, [file.name for file in catalogue.files])
    if not any(each.signature in imported for each in outputs if each.needed):
        _vet_results(module, own, [each for each in outputs if each.needed], offered)


def vet_header(module: Module, catalogue: "Catalogue") -> None:
    source, kinds = module.source, {file.kind for file in catalogue.files if file.subject != "user"}
    for name in (*module.imports, *module.requires, *module.excludes, *module.after):
        try:
            catalogue.get(name)
        except NotalogError as error:
            raise NotalogError(error.cause, source.path, header_line(source, name)) from None
    imported = {name.casefold() for file in catalogue.files if file.subject == "user" for name in file.module.imports}
    if module.kind not in kinds and not imported & {module.name.casefold(), module.alias.casefold()}:
        near = nearest(module.kind, kinds)
        hint = f"did you mean {near[0]}?" if near else f"choose from {', '.join(sorted(kinds))}"
        raise NotalogError(f"unknown kind '{module.kind}'; {hint}", source.path, header_line(source, "kind"))
    keys = set(shipped_table("module_kinds.toml")["keys"])
    if module.details.keys() - keys:
        ours = (each for each in catalogue.of_kind(module.kind) if each.subject != "user")
        refuse_near_misses(module.details, keys.union(*(each.details for each in ours)), source)


def _beside(module: Module, catalogue: "Catalogue") -> set[str]:
    """What else may be there when it runs. A check is solved alone, and others among the modules of their subject."""
    if module.kind == "check":
        return set()
    subjects = {file.subject for file in catalogue.files if file.kind == module.kind} - {"user"}
    found: set[str] = set()
    for file in catalogue.files:
        if file.subject == "user":
            if file.name != module.name and (file.kind != "check" or module.kind == "library"):
                found |= {head.signature for head in outline(file.source).heads}
        elif file.subject in subjects or not subjects:
            found |= _mentioned(file.source)
    return found


def _mentioned(source: Source) -> set[str]:
    """Of one of our modules. A scan will do, and parsing a whole subject would take longer than the check."""
    declared = re.findall(r"#defined (\w+/\d+)", source.code)
    return {*declared, *(source.predicates - {each.partition("/")[0] + "/0" for each in declared})}


def _unknown_parameter(
    atom: Atom, module: Module, source: Source, own: Sequence[Source], catalogue: "Catalogue"
) -> str | None:
    if any(outline(each).constants or "parameter" in (head.name for head in outline(each).heads) for each in own):
        return None
    owner, name, _ = atom.args
    alone = module.kind == "check" and source is module.source
    if isinstance(owner, str):
        names = [module.name] if alone else [file.name for file in catalogue.files]
        if isinstance(owner, Name) or owner not in names:
            meant = quote([*nearest(owner, names), module.name][0])
            return f"the first argument of parameter is its module's name in quotes: {meant}, not {written(owner)}"
        module = catalogue.get(owner)
    elif not alone:
        return None
    known = [each.name for each in module.parameters]
    if not isinstance(name, str) or (name in known and isinstance(name, Name)):
        return None
    if name in known:
        return f"the name of a parameter takes no quotes: write {name}, not {quote(name)}"
    return _unknown("parameter", name, known, f"declare it in the header as [parameters.{name}]")


def _outputs(kind: str) -> list[_Output]:
    table = shipped_table("module_kinds.toml")["kinds"].get(kind, {})
    patterns = ((key, *each.removesuffix(")").split("(")) for key in ("needs", "may") for each in table.get(key, ()))
    return [_Output(name, arguments.split(", "), key == "needs") for key, name, arguments in patterns]


def _vet_outputs(module: Module, own: Sequence[Source], outputs: Sequence[_Output], names: list[str]) -> None:
    by_signature = {each.signature: each for each in outputs}
    read = {atom.signature for source in own for atom in outline(source).reads}
    parsed, renamed = outline(module.source), {name for source in own for name in outline(source).constants}
    for source in own:
        for head in outline(source).heads:
            if head.signature not in by_signature and head.signature not in read:
                _refuse_stray(head, outputs, source)
    for statement in parsed.statements:
        for head in (head for head in statement.heads if head.signature in by_signature):
            values = dict(zip(by_signature[head.signature].arguments, head.args, strict=True))
            allowed = names if head.name == "minor" else [module.name]  # One of ours may soften another's finding.
            if isinstance(rule := values.get("Rule"), str) and rule not in allowed and rule not in renamed:
                cause = f'the first argument of {head.name} is the name of its own rule, "{module.name}", not {rule}'
                raise NotalogError(cause, module.source.path, head.line)
            # Without any [messages], a term is printed as it stands.
            for message, line in _traced(values.get("Message"), head.line, statement, parsed.statements):
                if module.messages and message not in renamed and (unfit := _unfit_message(message, module)):
                    raise NotalogError(unfit, module.source.path, line)


def _refuse_stray(head: Atom, outputs: Sequence[_Output], source: Source) -> None:
    """A predicate that nothing reads, and that is nearly one that the driver would."""
    for output in outputs:
        if head.name == output.name:
            cause = f"{head.name} takes {len(output.arguments)} arguments, not {len(head.args)}: {output}"
            raise NotalogError(cause, source.path, head.line)
        if len(head.args) == len(output.arguments) and nearest(head.name, [output.name], cutoff=0.8):
            raise NotalogError(f"nothing reads {head.signature}; did you mean {output}?", source.path, head.line)


def _traced(
    value: Value, line: int, statement: Statement, statements: Sequence[Statement], depth: int = 3
) -> Iterator[tuple[Term | Name, int]]:
    """The terms that a value stands for, where a variable only hands them on from another rule."""
    if isinstance(value, Term | Name):
        yield value, line
    elif isinstance(value, Variable) and depth and statement.variables.count(value.name) == 2:
        for atom in statement.premises:
            others = [each for each in atom.args if each != value]
            # A constant or a second use of a variable might let only some of the terms through.
            if value in atom.args and len(statement.reads) == 1 and all(isinstance(o, Variable | None) for o in others):
                place = atom.args.index(value)
                for rule in statements:
                    for head in (head for head in rule.heads if head.signature == atom.signature):
                        yield from _traced(head.args[place], head.line, rule, statements, depth - 1)


def _unfit_message(message: Term | Name, module: Module) -> str | None:
    name, args = message if isinstance(message, Term) else (message, ())
    if name not in module.messages:
        return _unknown("message", name, list(module.messages), "add it under [messages]") if name else None
    wanted = 1 + max(map(int, re.findall(r"\{(\d{1,9})\}", module.messages[name])), default=-1)
    if len(args) < wanted:
        arguments = f"{wanted} argument{'s' * (wanted > 1)}"
        return f"the message {name} has a {{{wanted - 1}}}, so it takes {arguments}, not {len(args)}"
    return None


def _vet_results(module: Module, own: Sequence[Source], needed: Sequence[_Output], offered: Offered) -> None:
    if not needed:
        return
    by_signature = {each.signature: each for each in needed}
    heads = [(source, head) for source in own for head in outline(source).heads if head.signature in by_signature]
    if not heads:
        cause = f"this {module.kind} can find nothing: no rule derives {' or '.join(map(str, needed))}"
        raise NotalogError(cause, module.source.path, header_line(module.source, "kind"))
    source, first = heads[0]
    read = {atom.signature for each in own for atom in outline(each).reads}
    if not derivable(own, offered.keys() & read) & by_signature.keys():
        cause = f"this {module.kind} can find nothing: what {first.name} needs is derived only from itself"
        raise NotalogError(cause, source.path, first.line)
    names = [dict(zip(by_signature[head.signature].arguments, head.args, strict=True)).get("Name") for _, head in heads]
    if all(isinstance(name, str) and name != module.name for name in names) and not outline(source).constants:
        cause = f"{first.name} must give the name of its own module, {module.name}, not {names[0]}"
        raise NotalogError(cause, source.path, first.line)


def _unknown(what: str, name: str, known: Sequence[str], otherwise: str) -> str:
    near = nearest(name, known)
    return f"unknown {what} '{name}'; " + (f"did you mean {near[0]}?" if near else otherwise)
