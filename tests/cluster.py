"""Three replicas behind HAProxy with the shipped configuration, all on loopback."""

import contextlib
import os
import shutil
import subprocess

from conftest import ROOT, ServerProcess, free_port, run, wait_until


class Cluster(contextlib.ExitStack):
    def __init__(self, *flags):
        super().__init__()
        self.flags = ["--drain-delay", "3s", *flags]
        self.replicas = [self.start("127.0.0.1:0", "127.0.0.1:0") for _ in range(3)]
        self.direct = ",".join(replica.address for replica in self.replicas)
        self.proxy = f"127.0.0.1:{free_port()}"
        environment = {"PUNCTUAL_BIND": self.proxy}
        for number, replica in enumerate(self.replicas, 1):
            environment[f"PUNCTUAL_REPLICA{number}"] = replica.address
            environment[f"PUNCTUAL_ADMIN_PORT{number}"] = replica.admin.split(":")[1]
        binary = shutil.which("haproxy", path=os.environ["PATH"] + ":/usr/sbin")
        # With fewer connections, it also starts where the limit on open files is low.
        command = [binary, "-db", "-n", "200", "-f", ROOT / "docker/haproxy.cfg"]
        haproxy = self.enter_context(subprocess.Popen(command, env=environment))
        self.callback(haproxy.kill)
        wait_until(lambda: run("health", "--server", self.proxy).returncode == 0)

    def start(self, address, admin):
        return self.enter_context(ServerProcess("--listen", address, "--admin", admin, *self.flags))

    def refusals(self):
        return sum(replica.metric("punctual_calls_total", '"busy"') for replica in self.replicas)

    def solved(self):
        return [replica.metric("punctual_calls_total", '"OK"') for replica in self.replicas]

    def streaming(self):
        """The replica that has solved a call and is still sending its answer."""
        for replica in self.replicas:
            if (
                replica.poll() is None
                and replica.metric("punctual_open_calls")
                > replica.metric("punctual_busy_workers")
                == 0
                and replica.metric("punctual_memory_reserved_bytes") > 1e6
            ):
                return replica
        return None
