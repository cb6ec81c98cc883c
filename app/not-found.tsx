import { Splash } from "./_ui/parts.tsx";

export default function NotFound() {
  return (
    <Splash title="There is no page here">
      <a href="/shops" className="button self-start">
        Back to the app
      </a>
    </Splash>
  );
}
