// A stand-in for Polaris's script. It has only the links' behaviour, and gives no element its looks.
for (const name of ["s-link", "s-button", "s-clickable"]) {
  customElements.define(
    name,
    class extends HTMLElement {
      constructor() {
        super();
        this.addEventListener("click", (event) => {
          const inApp = this.getAttribute("href")?.startsWith("/") && !this.hasAttribute("target");
          if (!inApp) return;
          event.preventDefault();
          this.dispatchEvent(new Event("shopify:navigate", { bubbles: true }));
        });
      }
    },
  );
}
