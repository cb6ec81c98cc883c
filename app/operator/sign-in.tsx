import { config } from "@/lib/config.ts";
import { ActionForm } from "../_ui/action-form.tsx";
import { Splash } from "../_ui/parts.tsx";
import { signInAction } from "./actions.ts";

export function SignIn() {
  return (
    <Splash title="Operator">
      <p className="text-muted">For whoever runs this app. It lists every install.</p>
      <div className="card p-4">
        {config().operatorPassword ? (
          <ActionForm action={signInAction}>
            <label htmlFor="password" className="font-medium">
              Password
            </label>
            <div className="flex gap-2">
              <input
                id="password"
                name="password"
                type="password"
                autoComplete="current-password"
                required
                className="field"
              />
              <button type="submit" className="button primary">
                Sign in
              </button>
            </div>
          </ActionForm>
        ) : (
          <p>This page is closed until OPERATOR_PASSWORD is set.</p>
        )}
      </div>
    </Splash>
  );
}
