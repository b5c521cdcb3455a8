"""Uses the reports in the current folder as a person would, in Chromium."""
import os
import pathlib
import shutil

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service

options = webdriver.ChromeOptions()
options.binary_location = shutil.which("chromium")
for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
             "disable-component-update", "disable-sync", "disable-dev-shm-usage", "window-size=1400,1000"):
    options.add_argument("--" + flag)
if os.geteuid() == 0:
    options.add_argument("--no-sandbox")
options.set_capability("goog:loggingPrefs", {"browser": "ALL"})

with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as browser:
    def shown(selector):
        return [one for one in browser.find_elements("css selector", selector) if one.is_displayed()]

    def chapter():
        [section] = shown("section")
        return section.text

    def press(*keys):
        ActionChains(browser).send_keys(*keys).perform()

    browser.get(pathlib.Path("report/index.html").resolve().as_uri())
    assert chapter().startswith("expect-screen"), chapter()
    [slider] = shown(".wipe input")
    for key, name in (Keys.HOME, "actual.png"), (Keys.END, "expected.png"):
        slider.send_keys(key)
        shown("img[alt=Actual]")[0].screenshot(name)
    slider.send_keys(Keys.LEFT)
    assert chapter().startswith("expect-screen") and slider.get_property("value") == "99"

    shown("h1")[0].click()
    press(Keys.LEFT)
    assert "[no-such-page]" in chapter() and "disp_page" in chapter() and "hello" not in chapter(), chapter()
    press(Keys.UP)
    assert "AA 78 00 00 05" in chapter() and "no-such-page" not in chapter(), chapter()
    [mark] = shown(".touch circle")
    assert (mark.get_attribute("cx"), mark.get_attribute("cy")) == ("150", "25")
    for picture, name in zip(shown(".panel"), ("touched.png", "after.png")):
        picture.screenshot(name)
    press(Keys.LEFT, Keys.LEFT, Keys.LEFT)
    assert "hello </pre><img src=x onerror=alert(1)>" in chapter(), chapter()
    press(Keys.RIGHT)
    assert chapter().startswith("tap key 5")
    shown("nav button")[-1].click()
    assert chapter().startswith("expect-screen")
    assert len(browser.find_elements("css selector", "script")) == 1 and not shown("img[src=x]")

    browser.get(pathlib.Path("map.html").resolve().as_uri())
    ActionChains(browser).move_to_element(shown("[data-page='0'] image")[0]).perform()
    assert [way.get_attribute("data-from") for way in shown(".chosen")] == ["0"]
    assert browser.get_log("browser") == []
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0
