# Shortcuts over CMake, which also install the Debian packages that they need.

PUNCTUAL := build/bin/punctual
JOBS ?= $(shell nproc)

.PHONY: build demo serve test test-sanitized lint format bench clean configure

build: configure
	cmake --build --preset release -j $(JOBS) --target punctual

demo: build
	$(PUNCTUAL) route client_examples/tables/airport_run.csv --from Hotel --to Airport --deadline 50

serve: build
	$(PUNCTUAL) serve

test: configure
	@scripts/install-packages test
	cmake --build --preset release -j $(JOBS)
	ctest --preset release -j $(JOBS)

# The core's tests under ASan and UBSan.
test-sanitized:
	@scripts/install-packages build
	cmake --preset sanitize --log-level=WARNING
	cmake --build --preset sanitize -j $(JOBS)
	ctest --preset sanitize -j $(JOBS)

lint: configure
	cmake --build --preset release -j $(JOBS) --target punctual_api punctual_grpc_api
	JOBS=$(JOBS) scripts/lint

format:
	scripts/lint --fix

bench: configure
	@scripts/install-packages bench
	cmake --build --preset release -j $(JOBS) --target benchmarks
	build/bin/routing_benchmark $(PUNCTUAL)
	build/bin/service_benchmark $(PUNCTUAL)
	build/bin/knapsack_benchmark build/renewal.txt
	gnuplot -c benchmarks/renewal.gnuplot build/renewal.txt > build/renewal.svg

clean:
	rm -rf build build-sanitize

configure:
	@scripts/install-packages build
	@test -f build/build.ninja || cmake --preset release --log-level=WARNING
