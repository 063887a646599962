"""Finds Chromium or Chrome. Run as a module, it installs one if there is none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

# The shell draws the same pages with a quarter less work.
SHELL = "chromium-headless-shell"
NAMES = (SHELL, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
PLACES = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
)


def find(playwright):
    """The browser's path, or None. PEEL_BROWSER overrides the search."""
    candidates = [os.environ.get("PEEL_BROWSER"), *map(shutil.which, NAMES), *PLACES]
    candidates.append(playwright.chromium.executable_path)
    return next((path for path in candidates if path and Path(path).exists()), None)


def install():
    if shutil.which("apt-get") and os.geteuid() == 0:
        # The recommended packages include a printer service. Only their fonts are needed.
        get = "apt-get install -y -qq --no-install-recommends fonts-liberation"
        subprocess.run(f"apt-get update -qq && ({get} {SHELL} || {get} chromium)", shell=True, check=False)
        if shutil.which(SHELL) or shutil.which("chromium"):
            return
    subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=False)


if __name__ == "__main__":
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        if not find(playwright):
            install()
