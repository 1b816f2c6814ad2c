# Given to the system's Python with -c, which may be as old as 3.6. It parses each file that it is given, runs nothing of
# it, and prints a line for each: a JSON list of "import MODULE" and "path FOLDER", in the order of the text.
# That order decides the runs' keys.
import ast
import json
import re
import sys
import warnings
from typing import Iterator, List


def statements(source: bytes) -> Iterator[ast.stmt]:
    """Of a file in a newer Python than this one, those that matter are parsed one by one."""
    try:
        yield from ast.parse(source).body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        lines = [line.strip() for line in source.decode("utf-8-sig", "replace").splitlines()]
        for first, line in enumerate(lines):
            if re.match(r"(import|from|sys\.path)\b|.*(import_module|__import__)\(", line):
                yield from statements_at(lines[first:first + 200])


def statements_at(lines: List[str]) -> List[ast.stmt]:
    for count in range(1, len(lines) + 1):
        try:
            return ast.parse("\n".join(lines[:count])).body
        except (SyntaxError, ValueError):
            continue
    return []


def parts_of(statement: ast.stmt) -> List[ast.AST]:
    """Without the statements within it."""
    parts: List[ast.AST] = [statement]
    for part in parts:
        parts.extend(child for child in ast.iter_child_nodes(part) if not isinstance(child, ast.stmt))
    return parts


def statements_in(node: ast.AST) -> Iterator[ast.stmt]:
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.stmt):
            yield child
        elif not isinstance(child, ast.expr):
            yield from statements_in(child)


def texts_in(parts: List[ast.AST]) -> List[str]:
    constants = [part for part in parts if isinstance(part, ast.expr) and type(part).__name__ in ("Constant", "Str")]
    values = [ast.literal_eval(part) for part in sorted(constants, key=lambda part: (part.lineno, part.col_offset))]
    return [value for value in values if isinstance(value, str)]


def steps_of(statement: ast.stmt) -> Iterator[str]:
    if isinstance(statement, ast.Import):
        yield from ("import " + alias.name for alias in statement.names)
    elif isinstance(statement, ast.ImportFrom):  # each name may be a module too
        package = "." * statement.level + (statement.module or "")
        yield "import " + package
        yield from ("import " + package + ("." if statement.module else "") + alias.name for alias in statement.names)
    else:
        parts = parts_of(statement)
        names = {getattr(part, "id", None) or getattr(part, "attr", None) for part in parts}
        if any(isinstance(part, ast.Attribute) and (getattr(part.value, "id", None), part.attr) == ("sys", "path") for part in parts):
            yield "path " + "/".join(texts_in(parts))
        if names & {"import_module", "__import__"}:
            yield from ("import " + text for text in texts_in(parts))


def main() -> None:
    warnings.simplefilter("ignore")
    for path in sys.argv[1:]:
        with open(path, "rb") as file:
            left = list(statements(file.read()))[::-1]
        steps: List[str] = []
        while left:
            steps.extend(steps_of(left[-1]))
            left.extend(list(statements_in(left.pop()))[::-1])
        print(json.dumps([step.encode("utf-8", "replace").decode() for step in steps]))


main()
