# Shortcuts over CMake, which also install the Debian packages that they need.

PUNCTUAL := build/bin/punctual
PEERS := build/peers
PYTEST := /usr/bin/python3 -B -m pytest
JOBS ?= $(shell nproc)
# For soak and fuzz.
SECONDS ?= 600

.PHONY: build demo serve test test-clients test-sanitized test-deployment soak fuzz package lint format bench \
  bench-peers compile-alone clean configure generate

build: configure
	cmake --build --preset release -j $(JOBS) --target punctual

demo: build
	$(PUNCTUAL) route client_examples/tables/made_up_commute.csv --from Home --to Office \
	  --unit min --period period --scenario day --arrive-by 9:00 --probability 95%

serve: build
	$(PUNCTUAL) serve

test: configure
	@scripts/install-packages test
	cmake --build --preset release -j $(JOBS)
	ctest --preset release -j $(JOBS)

# The Python package and the programs in other languages against a real server, and the report in a
# browser.
test-clients: build
	cmake --build --preset release -j $(JOBS) --target trip
	scripts/test-clients $(PUNCTUAL)
	build/clients/tree/client_examples/node/node_modules/.bin/tsc -p cli/report/page/jsconfig.json
	@scripts/install-packages test browser
	$(PYTEST) tests/report

# The unit tests under ASan and UBSan, and those with threads under TSan.
test-sanitized:
	@scripts/install-packages build
	for preset in sanitize threads; do \
	  cmake --preset $$preset --log-level=WARNING && cmake --build --preset $$preset -j $(JOBS) && \
	  ctest --preset $$preset -j $(JOBS) || exit; \
	done

# The container, the .deb, the library in another project, and other people's gRPC tools.
test-deployment: package
	@scripts/install-packages test deployment
	$(PYTEST) tests/packaging

soak: build
	@scripts/install-packages test
	PUNCTUAL_SOAK_SECONDS=$(SECONDS) $(PYTEST) -s tests/soak

fuzz: build
	@scripts/install-packages fuzz
	cmake --preset fuzz --log-level=WARNING
	cmake --build --preset fuzz -j $(JOBS)
	/usr/bin/python3 tests/fuzz/write_seeds.py $(PUNCTUAL) build-fuzz/corpus
	cd build-fuzz && bin/request_fuzzer -max_total_time=$(SECONDS) -timeout=10 -max_len=8192 corpus
	/usr/bin/python3 tests/fuzz/write_reader_seeds.py build-fuzz/files
	cd build-fuzz && bin/reader_fuzzer -max_total_time=$(SECONDS) -timeout=10 -max_len=4096 files

package: build
	@scripts/install-packages package
	cd build && cpack

lint: generate
	JOBS=$(JOBS) scripts/lint

# Checks that each source compiles without the unity build. ONLY names files or folders to check.
compile-alone: generate
	scripts/compile_alone.py --jobs $(JOBS) build $(ONLY)

format:
	scripts/lint --fix

bench: configure
	@scripts/install-packages bench
	cmake --build --preset release -j $(JOBS) --target benchmarks
	build/bin/routing_benchmark $(PUNCTUAL)
	build/bin/dependence_benchmark
	build/bin/service_benchmark $(PUNCTUAL)
	build/bin/scaling_benchmark
	build/bin/reading_benchmark
	build/bin/layers_benchmark
	build/bin/sahni_benchmark
	build/bin/deadline_benchmark
	build/bin/scheduling_benchmark
	build/bin/knapsack_benchmark build/renewal.txt
	gnuplot -c benchmarks/renewal.gnuplot build/renewal.txt > build/renewal.svg

# All public instances against their published values; samples against didppy, OR-Tools and Storm.
bench-peers: build
	@scripts/install-packages peers
	/usr/bin/python3 -m venv $(PEERS)
	$(PEERS)/bin/pip install --quiet --requirement benchmarks/requirements.txt
	$(PEERS)/bin/python -B benchmarks/feasible_sets/published.py --binary $(PUNCTUAL) --jobs $(JOBS)
	$(PEERS)/bin/python -B benchmarks/feasible_sets/compare.py --binary $(PUNCTUAL)
	$(PEERS)/bin/python -B benchmarks/knapsacks/knapsack_compare.py --binary $(PUNCTUAL)
	$(PEERS)/bin/python -B benchmarks/routes/storm_compare.py --binary $(PUNCTUAL)

clean:
	rm -rf build build-sanitize build-threads build-fuzz

# The code that protoc generates.
generate: configure
	cmake --build --preset release -j $(JOBS) --target punctual_api punctual_grpc_api \
	  punctual_status_api

configure:
	@scripts/install-packages build
	@test -f build/build.ninja || cmake --preset release --log-level=WARNING
