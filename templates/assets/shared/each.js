// Mounts every matching widget: now, and again whenever the workbench shows a new figure.
function eachWidget(selector, mount) {
  document.querySelectorAll(selector).forEach(mount);
  addEventListener("tetrisproof:shown", ({ detail }) => detail.querySelectorAll(selector).forEach(mount));
}
