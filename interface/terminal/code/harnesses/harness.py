"""Serves a function of a Python file. The arguments are a copy of that file in UTF-8, and its path."""
import inspect
import itertools
import operator
import os
import sys
import traceback
import types
from collections.abc import Callable, Iterable
from typing import Any


def load(copy: str, path: str) -> types.ModuleType:
    module = types.ModuleType(os.path.splitext(os.path.basename(path))[0])
    module.__file__ = path
    sys.modules.setdefault(module.__name__, module)
    sys.path[0] = os.path.dirname(os.path.abspath(path))
    sys.argv = [path]
    with open(copy, encoding="utf-8") as file:
        exec(compile(file.read(), path, "exec"), module.__dict__)
    return module


def find(found: Any, name: str, count: int) -> Any:
    """A method gets a new object, unless the call has an argument for each parameter, self too."""
    for part in name.split("."):
        owner = found
        is_mangled = isinstance(owner, type) and not hasattr(owner, part) and part.startswith("__")
        found = getattr(owner, f"_{owner.__name__}{part}" if is_mangled else part)
    if not isinstance(owner, type) or not inspect.isfunction(inspect.unwrap(found)):
        return found
    parameters = list(inspect.signature(found).parameters)
    return types.MethodType(found, owner()) if parameters[:1] == ["self"] and count < len(parameters) else found


def vector_types(function: Callable[..., Any], count: int) -> list[Any]:
    """What each argument arrives as if it is a vector: bytes, unless an annotation says otherwise."""
    is_python = inspect.isfunction(inspect.unwrap(function)) or inspect.ismethod(function)
    parameters = list(inspect.signature(function).parameters.values()) if is_python else []
    named: dict[str, Any] = {"list": list, "sequence": list, "tuple": tuple, "bytearray": bytearray, "str": as_text}
    hints = [getattr(each.annotation, "__name__", str(each.annotation)) for each in parameters]
    return ([named.get(hint.split("[")[0].lower(), bytes) for hint in hints] + [bytes] * count)[:count]


def as_text(entries: Iterable[int]) -> str:
    return "".join(map(chr, entries))


def written(result: Any) -> str:
    if isinstance(result, float) and result.is_integer():
        return str(int(result))
    return str(int(operator.index(result))) if hasattr(result, "__index__") else ascii(result)


def in_row(words: list[str], vector: Any, rows: int, columns: int) -> Iterable[Iterable[Any]]:
    """For each row, the argument of each column. No two calls share a vector that can change."""
    values = [vector(map(int, filter(None, word[1:-1].split(",")))) if word[0] == "[" else int(word)
              for word in words[1:]]
    for row in range(rows):
        given = [values[row]] * columns if words[0] == "row" else values
        yield [v if isinstance(v, int) else v.copy() for v in given] if vector in (list, bytearray) else given


def serve() -> None:
    requests, answers = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    _, _, name, count = requests.readline().split()
    function = find(load(*sys.argv[1:]), name, int(count))
    vectors = vector_types(function, int(count))
    for module in list(sys.modules.values()):
        if str(getattr(module, "__file__", "")).startswith(sys.path[0] + os.sep):
            print("file", module.__file__, file=answers)
    kinds = ["int|u8[]" if vector in (bytes, bytearray) else "int|int[]" for vector in vectors]
    print("takes", *kinds, "\nready 1", file=answers, flush=True)
    for line in requests:
        rows, columns = map(int, line.split())
        inputs = [in_row(requests.readline().split(), vector, rows, columns) for vector in vectors]
        for _ in range(rows):
            given = [next(iter(each)) for each in inputs]
            results = map(function, *given) if given else itertools.starmap(function, [()] * columns)
            answers.write("".join([f"{r}\n" if type(r) is int else written(r) + "\n" for r in results]))
            if columns > 1:
                answers.flush()
        answers.flush()


try:
    serve()
except Exception as error:
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename != __file__]
    sys.exit("".join(traceback.format_list(frames[-3:]) + traceback.format_exception_only(type(error), error)))
