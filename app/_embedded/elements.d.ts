import "@shopify/app-bridge-types";

declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      // biome-ignore lint/suspicious/noExplicitAny: App Bridge's and Polaris's elements, which a package can narrow.
      [element: `s-${string}` | `ui-${string}`]: any;
    }
  }
}
