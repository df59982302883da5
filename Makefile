# The WebAssembly build of the newest MiniZinc that mznlib supports: 2.10.0.
MINIZINC_JS := .cache/minizinc-js/node_modules/minizinc/package.json

.PHONY: build demo test dist clean

build:
	CGO_ENABLED=0 go build -o bin/ ./cmd/...

demo: build
	@.ci/need minizinc
	@.ci/demo

# The checked build verifies every explanation; some tests of core, and those of size and speed, hold only without it.
# Those with several threads run again under the race detector, which needs a C compiler.
# CI=true turns a test that would skip for want of a tool into a failure.
test: build $(MINIZINC_JS)
	@.ci/need minizinc gecode node gcc git
	CI=true go test -tags checked ./...
	CI=true go test ./core/...
	CI=true go test ./globals ./fzn/internal/relax -run 'Growth|LargeConstraints|FewTicks'
	CI=true go test ./cmd/fzn-leapfrog -run LargeCases
	CGO_ENABLED=1 go test -race -tags checked ./core/search ./fzn/run -run 'Team|Panic|Stuck|DominanceModes'

$(MINIZINC_JS):
	@.ci/need node npm
	npm install --prefix .cache/minizinc-js --ignore-scripts --no-audit --no-fund minizinc@4.5.1

# For fewer archives than all six: make dist TARGETS="linux/amd64 darwin/arm64"
dist:
	@.ci/need zip
	@.ci/dist $(TARGETS)

clean:
	rm -rf bin dist .cache
