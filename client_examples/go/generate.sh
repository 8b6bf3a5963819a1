#!/usr/bin/env bash
# Generates the package punctual/v1 from the API. `go generate` runs it; it needs protoc.
set -euo pipefail
cd "$(dirname "$0")"

root=../../proto
module=$(go list -m)
flags=()
for plugin in go go-grpc; do
  flags+=("--plugin=protoc-gen-$plugin=$(go tool -n "protoc-gen-$plugin")")
  flags+=("--${plugin}_out=paths=source_relative:.")
  for proto in "$root"/punctual/v1/*.proto; do
    flags+=("--${plugin}_opt=M${proto#"$root"/}=$module/punctual/v1;punctualv1")
  done
done
rm -rf punctual
protoc "-I$root" "${flags[@]}" "$root"/punctual/v1/*.proto
