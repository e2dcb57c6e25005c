import json
from typing import Annotated

from typer import Argument

from fishsim.scenario.schema import SchemaKind, json_schema


def command(
    kind: Annotated[
        SchemaKind, Argument(metavar="KIND", help="config, species, vessels or size-spectrum.")
    ],
) -> None:
    """Print a JSON Schema, for completion and checks in an editor.

    \b
    Example:
      fishsim schema config > config.schema.json
    Then start a config with this line:
      # yaml-language-server: $schema=config.schema.json
    """
    print(json.dumps(json_schema(kind), indent=2))
