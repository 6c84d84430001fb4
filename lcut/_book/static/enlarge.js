// A tap, a click or Enter opens a figure at its full size, in a window that scrolls.
addEventListener("DOMContentLoaded", () => {
  const dialog = document.body.appendChild(document.createElement("dialog"));
  dialog.id = "enlarged";
  dialog.innerHTML = "<button>Scroll to see all, or close</button>";
  dialog.addEventListener("click", () => dialog.close());
  const large = new Image();
  document.querySelectorAll("article img:not(a img)").forEach((image) => {
    const button = document.createElement("button");
    Object.assign(button, { className: "enlarge", title: "Enlarge the figure" });
    image.replaceWith(button);
    button.append(image);
    button.addEventListener("click", () => {
      dialog.append(Object.assign(large, { src: image.src, alt: image.alt }));
      dialog.showModal();
    });
  });
});
