"""The settings of the gRPC channel."""

import ipaddress
import re

_KEEPALIVE_MS = 20_000


def channel_options(address: str) -> list[tuple[str, int | str]]:
    return [
        # The client retries by itself, since gRPC stops once a stream has begun.
        ("grpc.enable_retries", 0),
        ("grpc.initial_reconnect_backoff_ms", 100),
        ("grpc.max_reconnect_backoff_ms", 1000),
        # Despite its name, this is the time to connect.
        ("grpc.min_reconnect_backoff_ms", 5000),
        ("grpc.lb_policy_name", "round_robin"),
        # Keepalive pings detect a host that vanishes during a call. Which of the two timeouts
        # applies depends on the version of gRPC.
        ("grpc.keepalive_time_ms", _KEEPALIVE_MS),
        ("grpc.keepalive_timeout_ms", _KEEPALIVE_MS),
        ("grpc.http2.ping_timeout_ms", _KEEPALIVE_MS),
        ("grpc.http2.max_pings_without_data", 0),
        # gRPC would send even local calls to a proxy that the environment names.
        ("grpc.enable_http_proxy", int(not is_local(address))),
    ]


def is_local(address: str) -> bool:
    """Whether a gRPC target names only Unix sockets or loopback addresses."""
    if address.startswith(("unix:", "unix-abstract:")):
        return True
    endpoints = re.sub(r"^(dns|ipv4|ipv6):(//[^/]*/|/)?", "", address)
    return all(_is_loopback(endpoint) for endpoint in endpoints.split(","))


def _is_loopback(endpoint: str) -> bool:
    has_port = re.fullmatch(r"(\[.*\]|[^:]*):\d+", endpoint)
    host = (has_port[1] if has_port else endpoint).strip("[]")
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"
