"""Renders the plugin's declarations: a procedure for each mode, and a class for each result."""

import json

from generate.columns import NOTICE, RESULTS, TOOLS, format_type, list_columns
from signfj_neo4j.analyses.registry import ANALYSES

_PRIMITIVE = {"int": "long", "float": "double", "bool": "boolean"}
_BOXED = {"int": "Long", "float": "Double", "bool": "Boolean", "str": "String"}
_BOXED |= {"dict": "Map<String, Object>", "Node": "Node", "Relationship": "Relationship"}
_BOXED |= {"End": "Node", "Item": "Node", "datetime": "ZonedDateTime", "object": "Object"}


def _render_file(imports: list[str], declaration: str, members: list[str]) -> str:
    lines = "".join(f"import {name};\n" for name in imports)
    body = "\n".join(members)
    return f"// {NOTICE}\npackage signfj.generated;\n\n{lines}\npublic {declaration} {{\n{body}}}\n"


def _to_class_name(name: str) -> str:
    return "".join(word[0].upper() + word[1:] for word in name.split("."))


def _to_java_type(name: str) -> str:
    if name.startswith("list<"):
        return f"List<{_BOXED[name.rstrip('?')[5:-1]]}>"
    return _PRIMITIVE.get(name) or _BOXED[name.rstrip("?")]


def render_results() -> str:
    """Render Results.java."""
    classes = [
        f"  class {_to_class_name(name)} {{\n"
        + "\n".join(
            f"    @Description({json.dumps(field.description)})\n"
            f"    public {_to_java_type(format_type(field.annotation))} {key};\n"
            for key, field in list_columns(name).items()
        )
        + "  }\n"
        for name in RESULTS | TOOLS
    ]
    neo4j = "graphdb.Node", "graphdb.Relationship", "procedure.Description"
    imports = ["java.time.ZonedDateTime", "java.util.List", "java.util.Map"]
    imports += [f"org.neo4j.{name}" for name in neo4j]
    return _render_file(imports, "interface Results", classes)


def render_procedures() -> str:
    """Render AnalysisProcedures.java."""
    methods = []
    for name in RESULTS:
        analysis, mode = ANALYSES[name.partition(".")[0]], name.partition(".")[2]
        result, reader = (
            f"Results.{_to_class_name(name)}",
            "streamRows" if mode == "stream" else "summarise",
        )
        answer = "drawPicture()" if analysis.cypher_only else f"{reader}({result}.class)"
        # Unless it is eager, a procedure runs between the rows of an earlier write.
        access = f"Mode.{'WRITE' if mode == 'write' else 'READ'}, eager = true"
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
    imports.append("signfj.procedures.Procedures")
    return _render_file(imports, "class AnalysisProcedures extends Procedures", methods)
