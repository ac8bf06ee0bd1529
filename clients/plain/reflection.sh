#!/usr/bin/env bash
# Builds, queries, meshes and exports a ring with buf and jq alone. Argument: the output file.
set -euo pipefail

header=()
call() {
  buf curl --protocol grpc --http2-prior-knowledge "${header[@]}" --data "$2" \
    "http://$EGADS_SERVER/egads.v1.$1"
}

session=$(call UtilityService/Open '{}' | jq -r .session)
header=(--header "egads-session: $session")
trap 'call UtilityService/Close {} >/dev/null' EXIT

# Build. The 1 stands for the Body that call 1 makes. Ids keep their quotes.
built=$(call BatchService/Batch '{"calls": [
  {"makeSolidBody": {"torus": {"axis": {"z": 1}, "majorRadius": 3, "minorRadius": 1}}},
  {"makeTopology": {"model": {"bodies": [1]}}}
]}')
body=$(jq '.replies[0].makeSolidBody.body' <<<"$built")
model=$(jq '.replies[1].makeTopology.object' <<<"$built")

# Query. 1000002 is the second id in the reply to call 2.
call BatchService/Batch '{"calls": [
  {"getMassProperties": {"object": '"$body"'}},
  {"getBodyTopos": {"body": '"$body"', "objectClass": "OBJECT_CLASS_FACE"}},
  {"getArea": {"object": 1000002}}
]}' | jq -r '"volume \(.replies[0].getMassProperties.properties.volume)",
  "area of Face 2 \(.replies[2].getArea.area)"'

# Mesh. A stream is printed as one JSON value per message.
tessellation=$(call TessellationService/MakeTessBody \
  '{"body": '"$body"', "limits": {"side": 0.5, "angle": 15}}' | jq .tessellation)
call TessellationService/StreamTessellation '{"tessellation": '"$tessellation"'}' |
  jq -r --slurp '"\(map(.face.triangles | length) | add / 3) triangles"'

# Export. Each chunk is base64 by itself.
call UtilityService/ExportModel '{"model": '"$model"'}' | jq -r .data |
  while read -r chunk; do base64 --decode <<<"$chunk"; done >"$1"
