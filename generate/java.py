"""The plugin's declarations: a procedure for each mode, and a class for each result."""

import json

from generate.columns import NOTICE, RESULTS, TOOLS, columns, type_name
from signfj_neo4j.analyses.registry import ANALYSES

_PLAIN = {"int": "long", "float": "double", "bool": "boolean"}
_BOXED = {"int": "Long", "float": "Double", "bool": "Boolean", "str": "String"}
_BOXED |= {"dict": "Map<String, Object>", "Node": "Node", "Relationship": "Relationship"}
_BOXED |= {"datetime": "ZonedDateTime", "object": "Object"}


def _file(imports: list[str], declaration: str, members: list[str]) -> str:
    lines = "".join(f"import {name};\n" for name in imports)
    body = "\n".join(members)
    return f"// {NOTICE}\npackage signfj;\n\n{lines}\npublic {declaration} {{\n{body}}}\n"


def _class(name: str) -> str:
    return "".join(word[0].upper() + word[1:] for word in name.split("."))


def _type(name: str) -> str:
    if name.startswith("list<"):
        return f"List<{_BOXED[name[5:-1]]}>"
    return _PLAIN.get(name) or _BOXED[name.rstrip("?")]


def results() -> str:
    """Results.java."""
    classes = [
        f"  class {_class(name)} {{\n"
        + "\n".join(
            f"    @Description({json.dumps(field.description)})\n"
            f"    public {_type(type_name(field.annotation))} {key};\n"
            for key, field in columns(name).items()
        )
        + "  }\n"
        for name in RESULTS | TOOLS
    ]
    neo4j = "graphdb.Node", "graphdb.Relationship", "procedure.Description"
    imports = ["java.time.ZonedDateTime", "java.util.List", "java.util.Map"]
    imports += [f"org.neo4j.{name}" for name in neo4j]
    return _file(imports, "interface Results", classes)


def procedures() -> str:
    """AnalysisProcedures.java."""
    methods = []
    for name in RESULTS:
        analysis, mode = ANALYSES[name.partition(".")[0]], name.partition(".")[2]
        result, how = f"Results.{_class(name)}", "rows" if mode == "stream" else "summary"
        answer = "picture()" if analysis.cypher_only else f"{how}({result}.class)"
        access = "Mode.WRITE, eager = true" if mode == "write" else "Mode.READ"
        methods.append(f"""  @NotThreadSafe
  @Procedure(name = "signfj.{name}", mode = {access})
  @Description({json.dumps(analysis.description)})
  public Stream<{result}> {analysis.name}{mode.title()}(
      @Name(value = "configuration", defaultValue = "{{}}") Map<String, Object> configuration) {{
    return call("{name}", configuration).{answer};
  }}
""")
    neo4j = "Description", "Mode", "Name", "NotThreadSafe", "Procedure"
    imports = ["java.util.Map", "java.util.stream.Stream"]
    imports += [f"org.neo4j.procedure.{name}" for name in neo4j]
    return _file(imports, "class AnalysisProcedures extends Procedures", methods)
