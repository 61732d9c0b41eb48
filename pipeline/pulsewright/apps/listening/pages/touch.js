"use strict";

// Android takes a finger to be moving, and not tapping, after this distance.
const TOUCH_SLOP_PIXELS = 8;
// A page that a finger has flung moves on every frame, so this long a rest means that it stopped.
const REST_MS = 100;

let lastSwiped = -Infinity;
let lastScrolled = -Infinity;
const isRecent = (time) => performance.now() - time < REST_MS;
addEventListener("touchmove", () => (lastSwiped = performance.now()), { passive: true });
addEventListener("scroll", () => {
  if (isRecent(lastSwiped) || isRecent(lastScrolled)) lastScrolled = performance.now();
});

// A browser moves a slider to a finger as soon as it lands, before it knows that the finger will
// scroll the page. This holds the value back until the finger has moved along the slider or tapped.
// Call it before adding other listeners, since it hides the held-back input from them.
function ignoreScrollingFingers(slider) {
  let touch = null;

  slider.addEventListener("pointerdown", ({ pointerType, screenX, screenY }) => {
    // A finger that lands on a page that is still gliding is there to stop it.
    const taps = !isRecent(lastScrolled);
    const { value } = slider;
    touch = pointerType === "mouse" ? null : { screenX, screenY, taps, before: value, held: value };
  });
  slider.addEventListener("pointermove", (event) => {
    if (!touch) return;
    const along = Math.abs(event.screenX - touch.screenX);
    const across = Math.abs(event.screenY - touch.screenY);
    if (across > Math.max(along, TOUCH_SLOP_PIXELS)) touch.taps = false;
    // A browser may still scroll for a finger that sets off diagonally.
    else if (along > Math.max(2 * across, TOUCH_SLOP_PIXELS)) touch = null;
  });
  slider.addEventListener("input", (event) => {
    if (!touch) return;
    touch.held = slider.value;
    slider.value = touch.before;
    event.stopImmediatePropagation();
  });
  slider.addEventListener("pointerup", () => {
    if (!touch?.taps) return;
    slider.value = touch.held;
    touch = null;
    slider.dispatchEvent(new Event("input"));
  });
  for (const name of ["pointerup", "touchend", "touchcancel"]) {
    slider.addEventListener(name, () => {
      // Firefox moves the slider once more after the listeners of this event have run.
      const ended = touch;
      setTimeout(() => touch === ended && (touch = null));
    });
  }
  slider.addEventListener("keydown", () => (touch = null));
}
