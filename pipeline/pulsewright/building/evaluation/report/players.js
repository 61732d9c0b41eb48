let current = null;
for (const button of document.querySelectorAll(".play")) {
  const audio = button.nextElementSibling;
  for (const event of ["play", "pause", "ended"]) {
    audio.addEventListener(event, () => button.classList.toggle("playing", !audio.paused));
  }
  button.addEventListener("click", (event) => {
    event.preventDefault();
    const starts = audio.paused;
    current?.pause();
    current = audio;
    if (starts) {
      audio.currentTime = 0;
      audio.play().catch((error) => error.name === "AbortError" || location.assign(button.href));
    }
  });
}
