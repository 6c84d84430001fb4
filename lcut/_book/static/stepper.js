// Shows one frame of the run that stepper.py recorded.
(() => {
  const figure = document.getElementById("stepper");
  const frames = JSON.parse(figure.dataset.frames);
  const slider = figure.querySelector("input");
  const buttons = figure.querySelectorAll("button");

  // The frame that a button leads to, or -1 if there is none.
  function target(button) {
    const { move } = button.dataset;
    const stride = move.startsWith("+") ? 1 : -1;
    let i = slider.valueAsNumber + stride;
    while (frames[i] && move.endsWith("stage") && !frames[i].stage) i += stride;
    return frames[i] ? i : -1;
  }

  function show(i) {
    const { text, arcs, vertices } = frames[i];
    slider.value = i;
    figure.querySelectorAll(".arc").forEach((arc, j) => arc.setAttribute("class", `arc ${arcs[j]}`));
    figure.querySelectorAll("circle").forEach((dot, j) => dot.setAttribute("class", vertices[j]));
    figure.querySelector("figcaption").textContent = text;
    buttons.forEach((button) => (button.disabled = target(button) < 0));
  }

  slider.max = frames.length - 1;
  slider.addEventListener("input", () => show(slider.valueAsNumber));
  buttons.forEach((button) => button.addEventListener("click", () => show(target(button))));
  addEventListener("keydown", (event) => {
    const move = { ArrowLeft: "-step", ArrowRight: "+step" }[event.key];
    const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
    // The slider and the search box have their own use for these keys.
    if (!move || modified || event.target.matches("input:not([type=checkbox])")) return;
    event.preventDefault();
    figure.querySelector(`[data-move="${move}"]`).click();
  });
  // After Back, the browser restores the slider's position without an input event.
  addEventListener("pageshow", () => show(slider.valueAsNumber));
  show(0);
})();
