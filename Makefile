ADDRESS ?= localhost:8080
FUZZTIME ?= 10m
GOLANGCI := bin/golangci-lint-v2.15.0
WASM := GOOS=js GOARCH=wasm
WASM_PACKAGES := ./core/... ./wasm/view/...
# An assignment in the header of an if, and a map that stands for a ternary: golangci-lint knows neither.
UNPLAIN := ^\s*(\} else )?if [^"]*[^=!<>]= .*; .*\{$$|map\[bool\]

.PHONY: site serve cli dist test test-tools lint bench fuzz

site:
	go run ./tools/site

serve:
	go run ./tools/site -serve $(ADDRESS)

cli:
	go build -o bin/plimit ./tools/plimit

dist:
	go run ./tools/site -dist dist

# The core natively, the core as wasm in Chromium, then the page. The page's tests build the site, which Go's
# test cache cannot see.
test: test-tools node_modules
	go test ./core/... ./internal/... ./tools/... ./wasm/view/...
	go build -o bin/wasmtest ./tools/wasmtest
	$(WASM) go test -exec $(CURDIR)/bin/wasmtest $(WASM_PACKAGES)
	go test -count=1 -timeout 40m ./site/

test-tools:
	tools/install.sh chromium firefox soffice npm

lint: $(GOLANGCI) node_modules
	@unformatted=$$(gofmt -l core internal site tools wasm); test -z "$$unformatted" || { echo "gofmt: $$unformatted"; exit 1; }
	@! grep -rnE --include='*.go' '$(UNPLAIN)' core internal site tools wasm || { echo "write these as plain statements"; exit 1; }
	$(GOLANGCI) run ./core/... ./internal/... ./site/... ./tools/... ./wasm/view/...
	$(WASM) $(GOLANGCI) run ./core/... ./wasm/...
	npx biome ci --error-on-warnings
	for config in site/js site/worker tools/bench; do npx tsc --checkJs -p $$config || exit 1; done

# BASELINE is the path of a NumPy script to run beside Plimit, and PYTHON the interpreter for it.
# ONLY is a regular expression that picks steps: ONLY=report runs those of a PDF.
bench:
	tools/install.sh chromium
	go run ./tools/bench $(if $(BASELINE),-baseline $(BASELINE)) $(if $(PYTHON),-python $(PYTHON)) $(if $(ONLY),-only '$(ONLY)')

fuzz:
	grep -r --include='*_test.go' -o '^func Fuzz\w*' core internal | while IFS=': ' read -r file _ target; do \
		go test ./$$(dirname $$file) -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZTIME) || exit 1; \
	done

node_modules: package-lock.json
	tools/install.sh npm
	npm ci --no-audit --no-fund
	touch $@

$(GOLANGCI):
	GOBIN=$(CURDIR)/bin go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
	mv bin/golangci-lint $@
