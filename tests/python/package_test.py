import os
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from pathlib import Path

import numpy as np

import dllens


class PackageTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        os.environ.update(XDG_CONFIG_HOME=str(cls.folder), XDG_STATE_HOME=str(cls.folder))
        os.environ["PYTHONPATH"] += os.pathsep + str(Path(__file__).resolve().parent.parent / "planted/real")
        cls.workspace = cls.enterClassContext(dllens.Workspace(cls.folder / "a workspace"))

    def test_an_api_goes_through_all_three_steps(self):
        (api,) = self.workspace.apis("torch.lcm")
        self.assertIn("numpy", [each["library"] for each in api["counterparts"]])
        (found,) = self.workspace.synthesize("torch.gcd", library="numpy")
        self.assertIn("np.gcd", found["source"])
        self.assertEqual({each["status"] for each in self.workspace.validate("torch.gcd")}, {"valid"})
        self.assertTrue(self.workspace.extract(["torch.tril"])[0]["paths"])

        seen = []
        campaign = self.workspace.fuzz("torch.bitwise_left_shift", cases=1500, seed=1, progress=seen.append)
        self.assertEqual((campaign["cases"], seen[-1]["cases"], seen[-1]["fraction"]), (1500, 1500, 1))
        self.assertEqual(campaign["apis"][0]["oracles"]["crash"]["cases"], 1500)
        crash = next(each for each in self.workspace.findings() if each["kind"] == "crash")
        self.assertTrue(any(line.startswith(f"#{crash['id']} ") for each in seen for line in each["log"]))
        for name, array in crash["input"].items():
            self.assertIsInstance(array, np.ndarray)
            self.assertEqual(array.dtype.name, crash["input_json"][name]["dtype"])
            self.assertEqual(array.reshape(-1).tolist(), crash["input_json"][name]["values"])
        self.workspace.set_verdict(crash["id"], "bug", "it's \N{SNOWMAN}")
        self.assertIn("it's \N{SNOWMAN}", [each["note"] for each in self.workspace.findings()])
        self.assertTrue(self.workspace.report(crash["id"], self.folder / "report"))

    def test_arrays_keep_their_bits_and_strides(self):
        array = dllens._array("bfloat16", [2, 2], [1, 3], np.uint16([0x3F80, 0xC000, 0x7F80, 0x8000]).tobytes())
        self.assertEqual(array.tobytes(), np.float32([[1, -2], [np.inf, -0.0]]).tobytes())
        self.assertEqual(array.strides, (4, 12))

    def test_another_thread_runs_meanwhile_and_its_ctrl_c_stops_the_campaign(self):
        running = threading.Event()

        def interrupt():
            running.wait()
            os.kill(os.getpid(), signal.SIGINT)

        threading.Thread(target=interrupt, daemon=True).start()
        with self.assertRaises(KeyboardInterrupt):
            self.workspace.fuzz("torch.neg", seconds=1e6, progress=lambda now: now["cases"] and running.set())
        with self.assertRaises(ZeroDivisionError):
            self.workspace.fuzz("torch.neg", seconds=1e6, progress=lambda now: 1 / 0)

    def test_mistakes_are_named(self):
        with self.assertRaisesRegex(dllens.Error, "torch.lcm"):
            self.workspace.apis("torch.lcmm")
        with self.assertRaisesRegex(ValueError, "no strategy"):
            self.workspace.fuzz("torch.neg", strategy="best")
        with self.assertRaisesRegex(dllens.UsageError, "seconds must be"):
            self.workspace.fuzz("torch.neg", seconds=float("nan"))
        with self.assertRaisesRegex(dllens.Error, "no finding 9999"):
            self.workspace.set_verdict(9999, "bug")

    def test_the_command_line_comes_with_it(self):
        printed = subprocess.check_output([sys.executable, "-m", "dllens", "--version"], text=True)
        self.assertEqual(printed, f"dllens {dllens.__version__}\n")


if __name__ == "__main__":
    unittest.main()
