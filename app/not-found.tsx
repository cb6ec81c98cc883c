import { ProblemPage } from "./_ui/problem-page.tsx";

export default function NotFound() {
  return <ProblemPage code="not_found" />;
}
