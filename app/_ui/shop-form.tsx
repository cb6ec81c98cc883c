/** Starts an install. A plain form, since the answer is a redirect to Shopify. */
export function ShopForm({ value, error }: { value?: string; error?: string }) {
  return (
    <form action="/install" className="flex flex-col gap-2">
      <label htmlFor="shop" className="font-medium">
        Shop domain
      </label>
      <div className="flex gap-2">
        <input
          id="shop"
          name="shop"
          defaultValue={value}
          placeholder="demo.myshopify.com"
          autoCapitalize="none"
          spellCheck={false}
          aria-invalid={Boolean(error)}
          aria-describedby="shop-help"
          className="field"
        />
        <button type="submit" className="button primary">
          Install
        </button>
      </div>
      <p id="shop-help" role={error && "alert"} className={error ? "notice bad" : "text-muted"}>
        {error ?? "If the app is installed already, this signs you in."}
      </p>
    </form>
  );
}
