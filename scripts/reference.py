#!/usr/bin/python3
"""Writes docs/reference.md from the comments in proto/. It needs protoc and python3-protobuf."""

import argparse
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import TypeAlias

from google.protobuf import descriptor_pb2 as pb  # type: ignore[import-untyped, unused-ignore]

ROOT = Path(__file__).resolve().parents[1]
PAGE = ROOT / "docs/reference.md"
PACKAGE = ".punctual.v1."
WELL_KNOWN = "https://protobuf.dev/reference/protobuf/google.protobuf/"
INTRODUCTION = """\
# API reference

The package `punctual.v1`, file by file. [API](api.md) explains how to call it.
`scripts/reference.py` writes this page from the comments in `proto/`, so edit those.

A field that is `optional` tells unset from 0. At most one field of a *oneof* may be set.
"""

# The field numbers and indexes that lead from a file's descriptor to one of its parts.
Place = tuple[int, ...]
File: TypeAlias = pb.FileDescriptorProto
Message: TypeAlias = pb.DescriptorProto
Field: TypeAlias = pb.FieldDescriptorProto


def compile_protos() -> list[File]:
    """With their comments. The service comes first."""
    folder = ROOT / "proto"
    paths = sorted(folder.glob("punctual/v1/*.proto"))
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch, "descriptors")
        flags = [f"-I{folder}", "--include_source_info", f"--descriptor_set_out={out}"]
        subprocess.run(["protoc", *flags, *map(str, paths)], check=True)
        files = pb.FileDescriptorSet.FromString(out.read_bytes()).file
    return sorted(files, key=lambda file: (not file.service, file.name))


def anchor(heading: str) -> str:
    return heading.lower().replace(".", "")


def link(heading: str) -> str:
    return f"[{heading}](#{anchor(heading)})"


def escape(text: str) -> str:
    """Comments use Markdown for `code` and nothing else."""
    parts = re.split(r"(`[^`]*`)", text)
    parts[::2] = [re.sub(r"([*<\[\\])", r"\\\1", part) for part in parts[::2]]
    return "".join(parts)


def row(*cells: object) -> str:
    return "| " + " | ".join(" ".join(str(c).split()).replace("|", r"\|") for c in cells) + " |"


def header(*titles: str) -> str:
    return row(*titles) + "\n" + "|---" * len(titles) + "|"


def named_type(name: str) -> str:
    if name.startswith(PACKAGE):
        return link(name.removeprefix(PACKAGE))
    if name.startswith(".google.protobuf."):
        return f"[{name[1:]}]({WELL_KNOWN}#{name.rpartition('.')[2].lower()})"
    return name[1:]


def element_type(field: Field) -> str:
    if field.type_name:
        return named_type(field.type_name)
    return str(Field.Type.Name(field.type)).removeprefix("TYPE_").lower()


def field_type(field: Field, owner: Message, owner_name: str) -> str:
    for entry in owner.nested_type:
        if entry.options.map_entry and field.type_name == f"{PACKAGE}{owner_name}.{entry.name}":
            return "map from {} to {}".format(*map(element_type, entry.field))
    if field.label == Field.LABEL_REPEATED:
        return f"repeated {element_type(field)}"
    return ("optional " if field.proto3_optional else "") + element_type(field)


class Chapter:
    """The part of the page for one file. Its methods yield paragraphs."""

    def __init__(self, file: File) -> None:
        self.file = file
        self.title = Path(file.name).name
        self.comments = {
            tuple(location.path): location.leading_comments + location.trailing_comments
            for location in file.source_code_info.location
        }

    def comment(self, place: Place) -> str:
        lines = self.comments.get(place, "").splitlines()
        paragraphs = "\n".join(line.strip() for line in lines).split("\n\n")
        # Unwrapped, so that no line can start with what Markdown takes for a list.
        return "\n\n".join(escape(" ".join(paragraph.split())) for paragraph in paragraphs)

    def contents(self) -> str:
        kinds = (self.file.service, self.file.message_type, self.file.enum_type)
        return row(link(self.title), ", ".join(link(part.name) for kind in kinds for part in kind))

    def paragraphs(self) -> Iterator[str]:
        yield f"## {self.title}"
        for i, service in enumerate(self.file.service):
            yield from self.service(service, (File.SERVICE_FIELD_NUMBER, i))
        for i, message in enumerate(self.file.message_type):
            yield from self.message(message, message.name, (File.MESSAGE_TYPE_FIELD_NUMBER, i))
        for i, enum in enumerate(self.file.enum_type):
            yield from self.enum(enum, enum.name, (File.ENUM_TYPE_FIELD_NUMBER, i))

    def service(self, service: pb.ServiceDescriptorProto, place: Place) -> Iterator[str]:
        yield f"### {service.name}"
        yield self.comment(place)
        for i, method in enumerate(service.method):
            takes = "a stream of " * method.client_streaming + named_type(method.input_type)
            gives = "a stream of " * method.server_streaming + named_type(method.output_type)
            yield f"#### {service.name}.{method.name}"
            yield f"Takes {takes}, and returns {gives}."
            yield self.comment((*place, service.METHOD_FIELD_NUMBER, i))

    def message(self, message: Message, name: str, place: Place) -> Iterator[str]:
        yield f"### {name}"
        yield self.comment(place)
        tables: dict[int | None, list[str]] = {None: []}  # By oneof.
        for i, field in enumerate(message.field):
            # protoc gives each optional field a oneof of its own.
            in_oneof = field.HasField("oneof_index") and not field.proto3_optional
            kind = field_type(field, message, name)
            meaning = self.comment((*place, Message.FIELD_FIELD_NUMBER, i))
            line = row(f"`{field.name}`", field.number, kind, meaning)
            tables.setdefault(field.oneof_index if in_oneof else None, []).append(line)
        for oneof, rows in tables.items():
            if oneof is not None:
                meaning = self.comment((*place, Message.ONEOF_DECL_FIELD_NUMBER, oneof))
                yield f"Oneof `{message.oneof_decl[oneof].name}`: {meaning}".rstrip(": ")
            if rows:
                yield "\n".join([header("Field", "Number", "Type", "Meaning"), *rows])
        for i, nested in enumerate(message.nested_type):
            if not nested.options.map_entry:
                within = (*place, Message.NESTED_TYPE_FIELD_NUMBER, i)
                yield from self.message(nested, f"{name}.{nested.name}", within)
        for i, enum in enumerate(message.enum_type):
            within = (*place, Message.ENUM_TYPE_FIELD_NUMBER, i)
            yield from self.enum(enum, f"{name}.{enum.name}", within)

    def enum(self, enum: pb.EnumDescriptorProto, name: str, place: Place) -> Iterator[str]:
        yield f"### {name}"
        yield self.comment(place)
        rows = [
            row(f"`{value.name}`", value.number, self.comment((*place, enum.VALUE_FIELD_NUMBER, i)))
            for i, value in enumerate(enum.value)
        ]
        yield "\n".join([header("Value", "Number", "Meaning"), *rows])


def render() -> str:
    chapters = [Chapter(file) for file in compile_protos()]
    contents = "\n".join([header("File", "Defines"), *(each.contents() for each in chapters)])
    body = [paragraph for each in chapters for paragraph in each.paragraphs() if paragraph]
    anchors = [anchor(each.lstrip("# ")) for each in body if each.startswith("##")]
    if shared := {each for each in anchors if anchors.count(each) > 1}:
        sys.exit(f"Several headings would have the same anchor: {', '.join(sorted(shared))}")
    return "\n\n".join([INTRODUCTION.rstrip(), contents, *body]) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail if it is stale")
    check = parser.parse_args().check
    text = render()
    if not check:
        PAGE.write_text(text, encoding="utf-8")
    elif not PAGE.exists() or PAGE.read_text(encoding="utf-8") != text:
        sys.exit(f"{PAGE.relative_to(ROOT)} is stale: run scripts/reference.py")


if __name__ == "__main__":
    main()
