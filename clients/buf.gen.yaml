# Read by generate.sh. No generator may be newer than its runtime in go.mod or package.json.
version: v2
managed:
  enabled: true
  override:
    - file_option: go_package_prefix
      value: egads/gen
plugins:
  - local: [go, run, google.golang.org/protobuf/cmd/protoc-gen-go@v1.36.11]
    out: go/gen
    opt: paths=source_relative
  - local: [go, run, google.golang.org/grpc/cmd/protoc-gen-go-grpc@v1.6.2]
    out: go/gen
    opt: paths=source_relative
  # The last release that supports Node.js 20.
  - local: [npx, --yes, --package, "@bufbuild/protoc-gen-es@2.13.0", protoc-gen-es]
    out: typescript/src/gen
    opt: [target=ts, import_extension=js]
