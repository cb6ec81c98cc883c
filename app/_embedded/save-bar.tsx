// Not `data-save-bar`, which counts a form as saved once it is sent, even if the server then refuses it.

function showWhileMounted(bar: UISaveBarElement) {
  bar.show();
  // The admin hears nothing from an element that has already left the page.
  return () => void bar.hide();
}

/** The admin's save bar, for the form that it is in. App Bridge clicks these buttons for the merchant. */
export function SaveBar() {
  return (
    <div hidden>
      <ui-save-bar ref={showWhileMounted}>
        <button type="submit" variant="primary" />
        <button type="reset" />
      </ui-save-bar>
    </div>
  );
}
